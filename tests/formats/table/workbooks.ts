import AdmZip from "adm-zip";

// Workbooks written as XML by the rules of ECMA-376, so that they owe nothing to the library that reads them.

/** A number with a built-in format: 22 is a date and time, 14 a date, 20 a time, 9 a percentage. */
export type Cell = string | number | null | { value: number; format: 22 | 14 | 20 | 9 };

const formats = [0, 22, 14, 20, 9];
const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(cell: Cell, at: string) {
  if (cell === null) return "";
  if (typeof cell === "string") return `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === "number") return `<c r="${at}"><v>${cell}</v></c>`;
  return `<c r="${at}" s="${formats.indexOf(cell.format)}"><v>${cell.value}</v></c>`;
}

export function sheetXml(rows: Cell[][]) {
  const xml = rows.map(
    (row, r) =>
      `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1))).join("")}</row>`,
  );
  return `<worksheet ${main}><sheetData>${xml.join("")}</sheetData></worksheet>`;
}

/** Each sheet is its rows, or its XML. */
export function workbook(sheets: Record<string, Cell[][] | string>, { date1904 = false } = {}) {
  const names = Object.keys(sheets);
  const type = (part: string, kind: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const links = (...all: string[][]) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.map(([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${relations}/${kind}" Target="${target}"/>`).join("")}</Relationships>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${type("workbook", "sheet.main")}${type("styles", "styles")}${names.map((_, i) => type(`worksheets/sheet${i + 1}`, "worksheet")).join("")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": links(
      ...names.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
      ["styles", "styles.xml"],
    ),
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><workbookPr date1904="${Number(date1904)}"/><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`).join("")}</sheets></workbook>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs>${formats.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        typeof rows === "string" ? rows : sheetXml(rows),
      ]),
    ),
  };
  const zip = new AdmZip();
  for (const [name, xml] of Object.entries(parts))
    zip.addFile(name, Buffer.from(xml)).header.time = new Date(2020, 0);
  return zip.toBuffer();
}

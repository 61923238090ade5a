import { type CellKind, isValueKind } from "../cells/cellKind.ts";
import { isComment, type SampleRow } from "./sampleRows.ts";

/** What a header calls the first column of values, when the rest of that header may be numbers. */
const keyName =
  /date|time|hour|^hr|period|year|day|zeit|stamp|speed|wind|height|level|bus|area|zone|^[tv]$|^$/i;

/** The column by which a row of data is told from any other: the stamps, or else the first values. */
export function keyColumn(kinds: CellKind[]): number {
  return kinds.includes("stamp") ? kinds.indexOf("stamp") : Math.max(0, kinds.findIndex(isValueKind));
}

/**
 * The first row of data, or -1. A lone row of numbers may be metadata, so the data are sought as a run of sound rows,
 * and then followed back over damaged ones, which must not pass for the header.
 */
export function findFirstRow(rows: SampleRow[], kinds: CellKind[]): number {
  const [key, width] = [keyColumn(kinds), kinds.length];
  const strangers = (row: SampleRow): number =>
    row.kinds.filter((kind, i) => kind === "text" && isValueKind(kinds[i] ?? "text")).length;
  const opensLikeData = (row: SampleRow): boolean =>
    row.kinds[key] === kinds[key] ||
    (kinds[key] === "number" && row.kinds[key] === "missing" && row.cells[key] !== "");
  const isSound = (row: SampleRow): boolean =>
    opensLikeData(row) && row.cells.length === width && strangers(row) === 0;
  const isAllText = (row?: SampleRow): boolean =>
    row?.filledCount === width && row.kinds.slice(0, width).every((kind) => kind === "text");
  const lacksKey = (row: SampleRow): boolean =>
    row.cells[key] === "" && row.cells.length === width && strangers(row) === 0;
  // Under a full row of names, numbers with no key are data, unless the names repeat and need them as heights.
  const isKeylessData = (i: number): boolean => {
    const above = rows.slice(0, i).findLast((row) => !lacksKey(row));
    if (!lacksKey(rows[i]) || above?.filledCount !== width || above.kinds.some(isValueKind)) return false;
    const names = above.cells.slice(0, width).filter((cell) => cell !== "-");
    return !names.includes("") && new Set(names).size === names.length;
  };
  const isData = (row: SampleRow, previous?: SampleRow): boolean => {
    if (opensLikeData(row))
      return kinds[key] !== "number" || (row.filledCount <= width + 1 && strangers(row) <= width / 2);
    if (row.cells.length !== width || isComment(row.text)) return false;
    if (kinds[key] === "stamp" && /^\d+[-/.]\d/.test(row.cells[key])) return true;
    return (
      row.kinds.includes("number") &&
      strangers(row) === 1 &&
      !keyName.test(row.cells[key]) &&
      isAllText(previous)
    );
  };

  let first = rows.findIndex((_, i) => rows.slice(i, i + 3).filter(isSound).length === 3);
  if (first < 0) first = rows.findLastIndex(isSound);
  if (first < 0) first = rows.findIndex(opensLikeData);
  for (let i = first - 1; i >= 0; i--) {
    const [row, previous] = [rows[i], rows[i - 1]];
    const amidData =
      previous && isSound(previous) && !(strangers(row) > 1 && keyName.test(row.cells[key] ?? ""));
    const couldBeHeader = row.filledCount >= width && (kinds[key] !== "stamp" || strangers(row) > 0);
    if (isData(row, previous) || isKeylessData(i)) first = i;
    else if (!isComment(row.text) && !amidData && (couldBeHeader || kinds[key] !== "stamp")) break;
  }
  return first;
}

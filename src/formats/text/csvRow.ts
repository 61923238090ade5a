export type Cell = string | number | boolean | null | undefined;

/** One line of RFC 4180 CSV that is safe to open in a spreadsheet. */
export function csvRow(cells: Cell[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? asText(cell) : String(cell ?? ""))).join(",")}\r\n`;
}

/**
 * An apostrophe goes before whatever could start a formula. That includes what follows a semicolon, tab or line break,
 * where a spreadsheet set to another delimiter begins a new cell.
 */
function asText(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[ \u00a0"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { count } from "../text/numbers.ts";
import { counted } from "../text/phrases.ts";
import { hourMs } from "../timeZone.ts";
import type { DroppedRows, DropReason, HourlySeries } from "./cells/report.ts";
import type { Table } from "./layout/openTable.ts";
import { type Rows, tallyDropped } from "./layout/readRows.ts";
import { maxSpeedMs, type Numbers, type Quantity } from "./readNumbers.ts";

/** The reasons that point to a fault, and what a message says of each. */
const faults = new Map<DropReason, string>([
  ["WRONG_CELL_COUNT", "the wrong number of cells"],
  ["UNREADABLE_TIME", "a date or time that cannot be read"],
  ["NONEXISTENT_TIME", "a time that the zone's clock skips (see timeZone)"],
  ["UNREADABLE_VALUE", "a value that is not a number (see missingValues and decimalMark)"],
  ["IMPLAUSIBLE_VALUE", `a speed outside 0 to ${maxSpeedMs} m/s (check the column and its unit)`],
]);

/** Drops the rows that have none of the first `required` quantities, and warns of bad cells in those that stay. */
export function dropFaultyRows(
  table: Table,
  rows: Rows,
  quantities: Quantity[],
  numbers: Numbers[],
  required: number,
): void {
  dropEmptyRows(rows, numbers.slice(0, required));
  assertMostlyReadable(table, rows, quantities);
  for (const [k, { faults }] of numbers.entries()) {
    const unused = [...faults.keys()].filter((row) => !rows.dropped[row]);
    if (unused.length > 0)
      table.warnings.push(
        `Unusable cells of ${excerpt(quantities[k].column.label)} were left out: ${count(unused.length)}, from line ${rows.lines[unused[0]]}.`,
      );
  }
}

function dropEmptyRows(rows: Rows, required: Numbers[]): void {
  for (let row = 0; row < rows.count; row++) {
    if (rows.dropped[row] || required.some(({ values }) => !Number.isNaN(values[row]))) continue;
    rows.dropped[row] = required.find(({ faults }) => faults.has(row))?.faults.get(row) ?? "MISSING_VALUE";
  }
}

/** A few bad rows are damage. Many mean that the table is being read wrongly, and so might the rest be. */
function assertMostlyReadable(table: Table, rows: Rows, quantities: Quantity[]): void {
  const bad = tallyDropped(rows)
    .filter(({ reason }) => faults.has(reason))
    .sort((a, b) => b.rows - a.rows);
  const badCount = bad.reduce((sum, entry) => sum + entry.rows, 0);
  const goodCount = rows.dropped.reduce((sum, reason) => sum + Number(!reason), 0);
  if (badCount > goodCount / 4 && (badCount > 5 || badCount > goodCount)) {
    const [{ reason, rows: faulty, firstLine }] = bad;
    const text = table.text.split("\n", firstLine)[firstLine - 1];
    throw fileError(
      firstLine,
      `${count(faulty)} of ${count(rows.count)} rows have ${faults.get(reason)}, as in ${excerpt(text)}.`,
    );
  }
  if (goodCount === 0) throw new UserError(`${excerpt(quantities[0].column.label)} has no values.`);
}

export function dropWarnings(dropped: DroppedRows[]): string[] {
  const unasked = dropped.filter(({ reason }) => reason !== "NOT_CHOSEN" && reason !== "OTHER_ISSUE");
  return unasked.map(({ reason, rows, firstLine }) => {
    const what =
      faults.get(reason) ??
      (reason === "MISSING_VALUE"
        ? "a missing value"
        : reason === "NOT_DATA"
          ? "text and no data"
          : "the time of another row");
    return `Dropped ${counted(rows, "row")} with ${what}, from line ${firstLine}.`;
  });
}

export function coverageWarnings({ hourStartMs, samples }: HourlySeries, stepMs: number): string[] {
  if (samples.length === 0) return [];
  const spanned = Math.round((hourStartMs[samples.length - 1] - hourStartMs[0]) / hourMs) + 1;
  const thin = samples.filter((rows) => rows * stepMs < hourMs / 2).length;
  return [
    ...(spanned > samples.length
      ? [`No value in ${count(spanned - samples.length)} of the ${count(spanned)} hours that the file spans.`]
      : []),
    ...(thin > 0
      ? [`Fewer than half the usual rows in ${count(thin)} of ${count(samples.length)} hours.`]
      : []),
  ];
}

import { csvRow } from "./csvRow.ts";

interface ScheduledUnit {
  generator: number;
  name?: string | null;
  on: boolean[];
}

/** A name that would come back as it is. Others could be changed for a spreadsheet's sake, or taken for a time or a number. */
const PLAIN_NAME =
  /^(?!(?:hours?|hr|he|time\w*|date\w*|period|year|month|day|minute|[\d.e]+)$)[\p{L}\p{N}][\p{L}\p{N}_.-]*$/iu;

/**
 * The table that a study file's `commitment.file` reads: a row for each hour from 0, and a column of 0 and 1 for each unit.
 * `gridNames` are all the grid's names, so that a unit whose name is not its alone goes by its number.
 */
export function commitmentCsv(
  units: ScheduledUnit[],
  gridNames: (string | null | undefined)[],
  hours: number,
): string {
  const counts = new Map<unknown, number>();
  for (const name of gridNames) counts.set(name, (counts.get(name) ?? 0) + 1);
  const headings = units.map(({ generator, name }) => {
    const isUnique = name && counts.get(name) === 1;
    // The reader takes a heading for a name before it takes it for a number.
    return isUnique && (PLAIN_NAME.test(name) || counts.has(String(generator))) ? name : generator;
  });
  const rows = Array.from({ length: hours }, (_, hour) => [hour, ...units.map(({ on }) => Number(on[hour]))]);
  return [["hour", ...headings], ...rows].map(csvRow).join("");
}

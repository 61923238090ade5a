import { UserError } from "../../../userError.ts";
import { excerpt, fileError } from "../../bytes/fileError.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import { type CellKind, isValueKind } from "../cells/cellKind.ts";
import type { TableOptions } from "../cells/options.ts";
import { parseUnit } from "../cells/units.ts";
import { findFirstRow } from "./findFirstRow.ts";
import type { Delimiter } from "./rowScanner.ts";
import { type SampleRow, sampleRows, valueShare } from "./sampleRows.ts";

export interface Layout {
  delimiter: Delimiter;
  /** Titles, metadata and the header. */
  above: SampleRow[];
  /** The first rows of data. */
  body: SampleRow[];
  /** What each column mostly holds in those rows. */
  kinds: CellKind[];
}

/** In order of preference. */
const delimiters: Delimiter[] = ["\t", ";", "|", ",", "  ", " "];

/** Finds the delimiter under which most of the text is numbers and dates, and then where those begin. */
export function findLayout(text: string, options: TableOptions, needsTwoColumns: boolean): Layout {
  const head = text.slice(0, 200_000);
  const tried = delimiters
    .filter((delimiter) => delimiter === " " || head.includes(delimiter))
    .map((delimiter) => ({ delimiter, rows: sampleRows(text, delimiter, options) }));
  const lastLine = Math.min(...tried.map(({ rows }) => rows.at(-1)?.line ?? Number.POSITIVE_INFINITY));
  const scores = tried.map(({ rows, delimiter }) =>
    score(
      rows.filter(({ line }) => line <= lastLine),
      delimiter,
    ),
  );
  const [preferred, ...rivals] = tried.filter((_, i) => scores[i] >= 0.95 * Math.max(...scores));
  // Commas that cut no line of the header are decimal commas, if spaces read the rows as well.
  const spaced = rivals.find(({ rows }) => hasOnlyDecimalCommas(rows));
  const top = preferred.delimiter === "," && leavesHeaderWhole(preferred.rows) && spaced ? spaced : preferred;
  // Spaces also cut numbers out of cells of text, so they yield to a mark that cuts every row, header and all, alike.
  const even = tried.find(({ delimiter, rows }, i) => delimiter[0] !== " " && scores[i] > 0 && isEven(rows));
  const best = top.delimiter[0] === " " && even ? even : top;
  if (best.delimiter === "\t" && isPaddedWithTabs(best.rows)) return layoutWith("\t\t", text, options);
  const layout = divide(best.delimiter, best.rows);
  if (needsTwoColumns || !isListWithDecimalCommas(layout, options)) return layout;
  return layoutWith(";", text, options);
}

export function layoutWith(delimiter: Delimiter, text: string, options: TableOptions): Layout {
  return divide(delimiter, sampleRows(text, delimiter, options));
}

/** Where tabs only line the columns up, a short name has more after it than a long one, so counting them misleads. */
function isPaddedWithTabs(rows: SampleRow[]): boolean {
  const places = ({ cells }: SampleRow): number[] => [...cells.keys()].filter((i) => cells[i] !== "");
  const first = rows.findIndex((row) => valueShare(row.kinds) > 0.5 && places(row).length > 1);
  if (first < 1) return false;
  const names = places(rows[first - 1]);
  const body = rows
    .slice(first, first + 20)
    .filter(({ kinds }) => valueShare(kinds) > 0.5)
    .map(places);
  const values = new Set(body.flat());
  const hasNameless = [...values].some((place) => place > names[0] && !names.includes(place));
  const hasPadding = body.every((row) => row.some((place, i) => place - row[i - 1] > 1));
  if (!hasNameless || (!hasPadding && names.every((place) => values.has(place)))) return false;
  const fitting = body.filter((row) => row.length === names.length);
  if (fitting.length > body.length / 2) return true;
  // A row of units or groups may fill only some places.
  if (names.every((place) => values.has(place)) || names.length < values.size / 2 || !hasPadding)
    return false;
  throw fileError(
    rows[first - 1].line,
    "the names and the cells below them do not line up. Give each column one name, and put one tab between cells.",
  );
}

function leavesHeaderWhole(rows: SampleRow[]): boolean {
  const prose = rows.filter(({ kinds }) => valueShare(kinds) === 0);
  return prose.length > 0 && prose.every(({ cells }) => cells.length === 1);
}

function hasOnlyDecimalCommas(rows: SampleRow[]): boolean {
  return rows.every(({ cells }) =>
    cells.every((cell) => !cell.includes(",") || /^-?(?:0|[1-9][\d.]*),\d+$/.test(cell)),
  );
}

function isEven(rows: SampleRow[]): boolean {
  const [{ kinds }] = rows;
  return (
    kinds.length > 1 &&
    kinds.every((kind) => kind === "text") &&
    rows.every(({ cells }) => cells.length === kinds.length)
  );
}

/** The share of each row that reads as values, summed. It is squared so that numbers amid prose count for little. */
function score(rows: SampleRow[], delimiter: Delimiter): number {
  let total = 0;
  for (const { cells, kinds } of rows) {
    const length = (all: string[]): number => all.join("").replace(/[\s,;|]/g, "").length;
    const share = length(cells.filter((_, i) => isValueKind(kinds[i]))) / Math.max(1, length(cells));
    const holdsDelimiter = cells.some((cell, i) => kinds[i] === "text" && /\S[,;|]\S/.test(cell));
    total += share ** 2 * (cells.length > 1 ? 1 : 0.5) * (holdsDelimiter && delimiter[0] === " " ? 0 : 1);
  }
  return total;
}

function divide(delimiter: Delimiter, rows: SampleRow[]): Layout {
  const weights = rows.map(({ kinds }) => valueShare(kinds) ** 4 * kinds.filter(isValueKind).length);
  const width = heaviest(rows.map(({ cells }, i) => [cells.length, weights[i]]));
  if (width === null) throw new UserError("The file holds no table of numbers.");
  const fitting = [...rows.keys()].filter((i) => rows[i].cells.length === width);
  const kinds = Array.from({ length: width }, (_, column): CellKind => {
    const votes = fitting.map((i): [CellKind, number] => [rows[i].kinds[column], weights[i]]);
    const lateText = votes.slice(votes.length / 2).some(([kind]) => kind === "text");
    return (
      heaviest(votes.filter(([kind]) => kind !== "missing" && (kind !== "text" || lateText))) ?? "missing"
    );
  });
  const first = findFirstRow(rows, kinds);
  if (first < 0) throw new UserError("The file holds no table of numbers.");
  return { delimiter, above: rows.slice(0, first), body: rows.slice(first), kinds };
}

function heaviest<T>(votes: [T, number][]): T | null {
  const totals = new Map<T, number>();
  for (const [choice, weight] of votes)
    if (weight > 0) totals.set(choice, (totals.get(choice) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

/** Rows such as `7,5` are one number or two. */
function isListWithDecimalCommas({ delimiter, above, body }: Layout, options: TableOptions): boolean {
  const rows = body.filter(({ kinds }) => isValueKind(kinds[0]));
  if (
    delimiter !== "," ||
    rows.length === 0 ||
    !rows.every(({ text }) => /^\s*-?\d+(?:,\d+(?:\.\d+)?)?\s*$/.test(text))
  )
    return false;
  if (options.decimalMark === "COMMA") return true;
  const header = above.at(-1)?.cells;
  if (header)
    return header.length === 1 || (parseUnit(header[1]) !== null && /speed|power|load/i.test(header[0]));
  if (options.decimalMark || rows.some(({ text }) => text.includes(".")))
    return rows.some(({ cells }) => cells.length === 1);
  if (rows.some(({ cells }) => cells.length === 1)) return true;
  if (rows.every(({ cells }, i) => Number(cells[0]) === Number(rows[0].cells[0]) + i) && rows.length > 5)
    return false;
  throw ambiguity(
    `${excerpt(rows[0].text)} may be one number or two`,
    "decimalMark",
    ["COMMA", "POINT"],
    rows[0].line,
  );
}

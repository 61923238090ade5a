import type { UserError } from "../../../userError.ts";
import { excerpt, tooLarge } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import { headerWords, namesSeries } from "../layout/findColumn.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { type Rows, readRows } from "../layout/readRows.ts";
import { isAboutTime, type TimeColumns } from "../time/findTimeColumns.ts";
import { sortRows } from "./orderRows.ts";

/** The series of a table that has a row for each zone, fuel or site at each time. */
export interface Split {
  /** The columns that tell them apart. */
  keys: Column[];
  /** For each series, its value in each key. */
  names: string[][];
  /** The series of each row. */
  ids: Uint32Array;
}

const maxSeries = 2000;
const maxLabels = 20;
const numberedLabel =
  /(?:\bid|ptid)$|^(?:zone|area|region|bus|node|station|stn|site|turbine|plant|scenario|member|lat|latitude|lon|longitude)(?: (?:no|number))?$/;

/** Whether a column of numbers names things, and measures nothing. */
export function isNumberedLabel(column: Column): boolean {
  return numberedLabel.test(headerWords(column));
}

/**
 * Where times come again and again, finds the fewest columns of names that account for it, taking at each turn the one
 * that leaves the fewest repeats. Null if the table is one series.
 */
export function splitSeries(
  table: Table,
  rows: Rows,
  time: TimeColumns,
  read: Column[],
  { writtenMs, issueMs }: { writtenMs: Float64Array; issueMs: Float64Array | undefined },
): Split | null {
  const isRead = new Set(read);
  const labels = table.columns
    .filter((column) => column.kind === "text" || (column.kind === "number" && isNumberedLabel(column)))
    .filter((column) => !isRead.has(column) && !isAboutTime(column, time))
    .slice(0, maxLabels);
  if (labels.length === 0) return null;
  const order = sortRows(writtenMs).filter((row) => !rows.dropped[row]);
  if (issueMs) order.sort((a, b) => writtenMs[a] - writtenMs[b] || issueMs[a] - issueMs[b] || 0);
  const isNewTime = (i: number): boolean =>
    writtenMs[order[i]] !== writtenMs[order[i - 1]] ||
    !Object.is(issueMs?.[order[i]], issueMs?.[order[i - 1]]);
  const countRepeats = ({ ids, names }: Split): number => {
    const lastSeen = new Int32Array(names.length).fill(-1);
    let [repeats, moment] = [0, 0];
    order.forEach((row, i) => {
      if (isNewTime(i)) moment = i;
      if (lastSeen[ids[row]] === moment) repeats++;
      lastSeen[ids[row]] = moment;
    });
    return repeats;
  };
  let split: Split = { keys: [], names: [[]], ids: new Uint32Array(rows.count) };
  let repeats = countRepeats(split);
  // A few repeats are damage, or the hour that daylight saving repeats.
  if (repeats <= Math.max(1, (order.length - repeats) / 50)) return null;

  const { cells } = readRows({ ...table, warnings: [] }, labels);
  for (const _ of labels) {
    const tried = labels
      .filter((column) => !split.keys.includes(column))
      .map((column) => refine(split, column, cells(column), order));
    const counts = tried.map((finer) => (finer ? countRepeats(finer) : repeats));
    const fewest = Math.min(...counts);
    const best = tried[counts.indexOf(fewest)];
    // A column of remarks tells any few rows apart, so a key must account for much of the table, or be named as one.
    const finishes = best && fewest === 0 && (split.keys.length > 0 || namesSeries(best.keys[0]));
    if (!best || !(finishes || repeats - fewest > (order.length - repeats) / 4)) {
      if (tried.includes(null) && repeats > order.length / 2) throw tooMany();
      break;
    }
    [split, repeats] = [best, fewest];
    if (repeats === 0) break;
  }
  return split.keys.length > 0 ? split : null;
}

/** Null if there would be too many series. */
function refine(
  split: Split,
  column: Column,
  cell: (row: number) => string,
  order: Uint32Array,
): Split | null {
  const finer: Split = { keys: [...split.keys, column], names: [], ids: new Uint32Array(split.ids.length) };
  const known = split.names.map(() => new Map<string, number>());
  for (const row of order) {
    const [parent, text] = [split.ids[row], cell(row)];
    const id = known[parent].get(text) ?? finer.names.push([...split.names[parent], text]) - 1;
    if (id >= maxSeries) return null;
    known[parent].set(text, id);
    finer.ids[row] = id;
  }
  return finer;
}

function tooMany(): UserError {
  return tooLarge(
    `The table has over ${count(maxSeries)} series: choose some of its rows with where.`,
    "where",
  );
}

/** The error for several series where one is needed. It asks about one key at a time. */
export function severalSeries(keys: Column[], names: string[][], advice = ""): UserError {
  const k = Math.max(
    0,
    keys.findIndex((_, k) => names.some((name) => name[k] !== names[0][k])),
  );
  const choices = [...new Set(names.map((name) => `${keys[k].label}=${name[k]}`))];
  return ambiguity(
    `The table has a row for each ${excerpt(keys[k].label)} at each time${advice}`,
    "where",
    choices,
  );
}

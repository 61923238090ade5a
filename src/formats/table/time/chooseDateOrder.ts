import { excerpt, fileError } from "../../bytes/fileError.ts";
import { dayMs, hourMs } from "../../timeZone.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { DateOrder } from "../cells/options.ts";
import { parseDate } from "../cells/parseStamp.ts";

/** One of a file's distinct dates, with the first and last time of day that it has. */
export interface WrittenDate {
  text: string;
  line: number;
  firstMs: number;
  lastMs: number;
}

interface Reading {
  order: DateOrder;
  midnightsMs: number[];
  invalid: number;
  /** How often one day's rows run on into the next day's. */
  joins: number;
}

const orders: DateOrder[] = ["DAY_FIRST", "MONTH_FIRST", "YEAR_FIRST"];

/** Settles the order by which dates exist, then by which order lets the rows run on across midnight. */
export function chooseDateOrder(
  dates: WrittenDate[],
  given: DateOrder | null,
  warnings: string[],
): { order: DateOrder | null; midnightsMs: number[] } {
  const readings = orders.map((order) => read(dates, order));
  const same = (a: Reading, b: Reading): boolean =>
    a.midnightsMs.every((ms, i) => Object.is(ms, b.midnightsMs[i]));
  if (readings.every((reading) => same(reading, readings[0])))
    return { order: null, midnightsMs: readings[0].midnightsMs };

  // 01-Feb-24 is never year first unless the option says so.
  const named = dates.some(({ text }) => /\p{L}{3}/u.test(text));
  const allowed = readings.filter(({ order }) => !named || order !== "YEAR_FIRST");
  const fewest = Math.min(...allowed.map(({ invalid }) => invalid));
  const viable = allowed.filter(({ invalid }) => invalid === fewest);
  const best =
    readings.find(({ order }) => order === given) ?? viable.reduce((a, b) => (b.joins > a.joins ? b : a));
  assertUnmixed(dates, best, readings);
  if (given) return { order: given, midnightsMs: best.midnightsMs };

  const rivals = allowed.filter(
    (other) =>
      !same(other, best) &&
      (viable.includes(other) ? 2 * other.joins >= best.joins : other.joins > best.joins),
  );
  if (rivals.length > 0) {
    const example = dates.find((_, i) => best.midnightsMs[i] !== rivals[0].midnightsMs[i]) ?? dates[0];
    const choices = readings
      .filter((reading) => viable.includes(reading) || rivals.includes(reading))
      .map(({ order }) => order);
    throw ambiguity(
      `the date ${excerpt(example.text)} can be read in more than one order`,
      "dateOrder",
      choices,
      example.line,
    );
  }
  if (viable.some((other) => !same(other, best))) {
    warnings.push(
      `Dates were read as ${best.order}, the one order in which the rows run on from day to day. If that is wrong, set dateOrder.`,
    );
  }
  return { order: best.order, midnightsMs: best.midnightsMs };
}

function read(dates: WrittenDate[], order: DateOrder): Reading {
  const midnightsMs = dates.map(({ text }) => parseDate(text, order));
  const byMidnight = new Map(dates.map((date, i) => [midnightsMs[i], date]));
  const joins = dates.filter(({ lastMs }, i) => {
    const next = Number.isNaN(midnightsMs[i]) ? undefined : byMidnight.get(midnightsMs[i] + dayMs);
    return next && dayMs + next.firstMs - lastMs <= 2 * hourMs;
  }).length;
  return { order, midnightsMs, joins, invalid: midnightsMs.filter(Number.isNaN).length };
}

/** Once one date has day and month the other way round, none of those that fit both ways can be trusted. */
function assertUnmixed(dates: WrittenDate[], chosen: Reading, [dayFirst, monthFirst]: Reading[]): void {
  if (chosen.order === "YEAR_FIRST") return;
  const other = chosen === dayFirst ? monthFirst : dayFirst;
  const stray = dates.find(
    (_, i) => Number.isNaN(chosen.midnightsMs[i]) && !Number.isNaN(other.midnightsMs[i]),
  );
  if (!stray) return;
  const message = `${excerpt(stray.text)} is not a ${chosen.order} date: all dates must have one order, and dateOrder must match it.`;
  throw fileError(stray.line, message, { field: "dateOrder" });
}

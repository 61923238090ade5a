import { hash } from "node:crypto";
import type { DayReading } from "../../dispatch/solution/dayReading.ts";
import { addSums, type DaySums } from "../../dispatch/solution/daySums.ts";
import type { SourceMap } from "../../numerics/sourceMap.ts";
import type { PackedStatistics } from "../../store/work/dispatchStatistics.ts";
import { drawXi } from "../../uncertainty/field/drawMw.ts";
import { mwAt } from "../../uncertainty/field/mwAt.ts";
import { countExactDays } from "../../uncertainty/field/sourceField.ts";
import { UserError } from "../../userError.ts";
import type { DaysRead, Workbench } from "../engine/runKind.ts";
import { packStatistics } from "./dispatchStatistics.ts";
import { PriceTally } from "./priceTally.ts";

/** Raise it when the same day would give other statistics, so that stored ones are not taken for them. */
const SAMPLER = 1;
/** Of a sample, the days whose ξ and costs are kept. The start of a Sobol sequence is as fair as the whole. */
const KEPT_DAYS = 1024;
/** A piece is one turn on a solver thread, and a few MB of readings. */
const [PIECE_BUS_HOURS, MOST_IN_PIECE] = [200_000, 16];
const PIECES_UNDER_WAY = 8;

interface Day {
  xi: Float64Array;
  weight: number;
}

/**
 * The statistics of `wanted` days, or of all where they can be listed. Every study draws the same ξ, so that two
 * differ by their inputs and not by their luck. Days are tallied in order, whichever thread ends first.
 * `onUnderWay` is told whenever the solver threads have work in hand, and this thread is free for other work.
 */
export async function sampleDispatch(
  workbench: Workbench,
  wanted: number,
  onUnderWay?: () => void,
): Promise<PackedStatistics> {
  const { lp, windField, busHours, simulator } = workbench;
  const exactDays = countExactDays(windField);
  const days = exactDays ?? wanted;
  const key = hash("sha256", JSON.stringify([SAMPLER, lp.fingerprint, days, windField]));
  const stored = await workbench.findStatistics(key);
  if (stored) return stored;

  const nextDay = streamDays(simulator.map);
  const pieceSize = Math.min(MOST_IN_PIECE, Math.ceil(PIECE_BUS_HOURS / busHours));
  const underWay: { piece: Day[]; answer: Promise<DaysRead> }[] = [];
  const kept: (Day & DayReading["hourly"])[] = [];
  let tally: PriceTally | undefined;
  let sums: DaySums | undefined;
  for (let drawn = 0; ; ) {
    while (drawn < days && underWay.length < PIECES_UNDER_WAY) {
      const piece = Array.from({ length: Math.min(pieceSize, days - drawn) }, nextDay);
      const inMw = piece.map(({ xi, weight }) => ({ mw: mwAt(simulator.map, xi), weight }));
      underWay.push({ piece, answer: workbench.readDays(inMw) });
      drawn += piece.length;
    }
    onUnderWay?.();
    const oldest = underWay.shift();
    if (!oldest) break;
    const read = await oldest.answer;
    if ("refusal" in read) throw new UserError(read.refusal);
    if (sums) addSums(sums, read.sums);
    else sums = read.sums;
    for (const [i, day] of oldest.piece.entries()) {
      const { prices, hourly } = read.readings[i];
      tally ??= new PriceTally(prices.length, days);
      tally.add(prices, day.weight);
      if (exactDays || kept.length < KEPT_DAYS) kept.push({ ...day, ...hourly });
    }
  }
  if (!tally || !sums) throw new Error("There are no days to sample.");

  const { rows, tables: means } = sums;
  for (const table of Object.values(means)) for (let i = 0; i < table.length; i++) table[i] /= sums.weight;
  const exact = exactDays !== undefined;
  const joined = (name: "xi" | keyof DayReading["hourly"]): Float64Array => {
    const table = new Float64Array(kept.length * kept[0][name].length);
    for (const [i, day] of kept.entries()) table.set(day[name], i * day[name].length);
    return table;
  };
  return packStatistics(key, {
    ...{ days, hours: windField.hours, exact, rows, means },
    ...tally.finish(exact),
    kept: {
      weights: Float64Array.from(kept, ({ weight }) => (exact ? weight : 1 / kept.length)),
      xi: joined("xi"),
      costByHour: joined("costByHour"),
      shedMw: joined("shedMw"),
      curtailedMw: joined("curtailedMw"),
    },
  });
}

function streamDays({ scenarios, dimension }: SourceMap): () => Day {
  if (scenarios) {
    let next = 0;
    return () => ({ xi: Float64Array.of(scenarios.xi[next]), weight: scenarios.weights[next++] });
  }
  const nextXi = drawXi(dimension, 1, "dispatch");
  return () => ({ xi: nextXi(), weight: 1 });
}

import type { DayModel } from "../dayModel.ts";
import type { Line } from "../network.ts";
import { type Offers, UNLIMITED_MW } from "./offers.ts";
import type { Ray } from "./pivoter.ts";

const NAMED = 5;
const ROUNDING = 1e-9;

/** If a ray proves the day infeasible, a sentence that names the hours and the limits in conflict; else null. */
export function explainRay(fullRay: Ray, model: DayModel, offers: Offers, limited: Line[]): string | null {
  const ray = fullRay.filter(({ weight }) => Math.abs(weight) > ROUNDING);
  if (!isProof(ray, offers)) return null;
  const distinct = (kind: string): number[] =>
    [...new Set(ray.filter(({ row }) => row.kind === kind).map(({ row }) => row.index))].sort(
      (a, b) => a - b,
    );
  const { buses } = model.network;
  const branches = distinct("line").map((limit) => {
    const { row, from, to } = limited[limit];
    return `branch ${row + 1} (bus ${buses[from].number} to ${buses[to].number})`;
  });
  const generators = distinct("ramp").map((u) => `generator ${model.units[u].row + 1}`);
  const limits = [
    ...(branches.length > 0 ? [`the line limits of ${list(branches)}`] : []),
    ...(generators.length > 0 ? [`the ramp limits of ${list(generators)}`] : []),
  ];
  const firstHour = Math.min(...ray.map(({ row }) => (row.kind === "ramp" ? row.hour - 1 : row.hour)));
  const lastHour = Math.max(...ray.map(({ row }) => row.hour));
  const when = firstHour === lastHour ? `In hour ${firstHour}` : `From hour ${firstHour} to hour ${lastHour}`;
  const within = limits.length > 0 ? limits.join(" and ") : "the units' limits";
  return `${when}, no dispatch balances the demand within ${within}, even with load shed`;
}

/** Farkas's lemma: the weighted rows ask for more than the offers can give anywhere within their bounds. */
function isProof(ray: Ray, { count, first, last, pointMw, unlimited, toleranceMw }: Offers): boolean {
  const rate = new Float64Array(first.length);
  let askedMw = 0;
  for (const { row, weight } of ray) {
    if (row.side * weight < 0) return false;
    askedMw += weight * row.targetMw;
    const base = row.hour * count;
    if (row.factors) {
      for (let j = 0; j < count; j++) rate[base + j] += weight * row.factors.values[j];
    } else {
      rate[base + row.index] += weight;
      rate[base + row.index - count] -= weight;
    }
  }
  if (
    unlimited.some(
      (v) =>
        Math.abs(rate[v]) > ROUNDING && pointMw[rate[v] > 0 ? last[v] : first[v]] ** 2 >= UNLIMITED_MW ** 2,
    )
  )
    return false;
  const mostMw = rate.reduce((sum, r, v) => sum + r * pointMw[r > 0 ? last[v] : first[v]], 0);
  return askedMw > mostMw + 100 * toleranceMw;
}

function list(names: string[]): string {
  const more = names.length > NAMED ? ` and ${names.length - NAMED} more` : "";
  return names.slice(0, NAMED).join(", ") + more;
}

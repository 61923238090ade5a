import type { DayModel } from "../model/dayModel.ts";
import type { Line } from "../model/schedule/network.ts";
import { UNLIMITED_MW } from "./market/curveTable.ts";
import type { Offers } from "./market/offers.ts";
import type { Ray } from "./market/row.ts";

const NAMED = 5;
const ROUNDING = 1e-9;

/** If a ray proves the day infeasible, a sentence that names the hours and the limits in conflict; else null. */
export function explainRay(ray: Ray, model: DayModel, offers: Offers, limited: Line[]): string | null {
  const rows = ray.rows.filter(({ weight }) => Math.abs(weight) > ROUNDING);
  const ramps = ray.ramps.filter(({ weight }) => Math.abs(weight) > ROUNDING);
  if (!isProof({ rows, ramps }, offers)) return null;

  const { buses } = model.network;
  const branches = list(
    rows.filter(({ row }) => row.kind === "line").map(({ row }) => row.index),
    (limit) => {
      const { row, from, to } = limited[limit];
      return `branch ${row + 1} (bus ${buses[from].number} to ${buses[to].number})`;
    },
  );
  const generators = list(
    ramps.map(({ variable }) => variable % offers.count).filter((j) => j < model.units.length),
    (u) => model.units[u].label,
  );
  const stores = list(
    rows.filter(({ row }) => row.kind === "storage").map(({ row }) => row.index),
    (index) => `storage ${index + 1}`,
  );
  const limits = [
    branches && `the line limits of ${branches}`,
    generators && `the ramp limits of ${generators}`,
    stores && `the energy limits of ${stores}`,
  ];
  const rampHours = [...new Set(ramps.map(({ variable }) => Math.floor(variable / offers.count)))];
  const hours = [...rows.map(({ row }) => row.hour), ...rampHours.flatMap((hour) => [hour - 1, hour])];
  const [first, last] = [Math.min(...hours), Math.max(...hours)];
  const when = first === last ? `In hour ${first}` : `From hour ${first} to hour ${last}`;
  const within = limits.filter(Boolean).join(" and ") || "the units' limits";
  return `${when}, no dispatch balances the demand within ${within}, even with load shed`;
}

/** Farkas's lemma: the weighted rows ask for more than the offers can give anywhere within their bounds. */
function isProof(
  { rows, ramps }: Ray,
  { count, first, last, pointMw, scenario, toleranceMw }: Offers,
): boolean {
  const rate = new Float64Array(first.length);
  let askedMw = 0;
  for (const { row, weight } of rows) {
    if (row.side * weight < 0) return false;
    askedMw += weight * scenario.targetMw(row);
    for (let j = 0; j < count; j++) rate[row.hour * count + j] += weight * row.factors.values[j];
  }
  for (const { variable, side, targetMw, weight } of ramps) {
    if (side * weight < 0) return false;
    askedMw += weight * targetMw;
    rate[variable] += weight;
    rate[variable - count] -= weight;
  }
  const bestMw = (v: number): number => pointMw[rate[v] > 0 ? last[v] : first[v]];
  if (rate.some((r, v) => Math.abs(r) > ROUNDING && Math.abs(bestMw(v)) >= UNLIMITED_MW)) return false;
  return askedMw > rate.reduce((sum, r, v) => sum + r * bestMw(v), 0) + 100 * toleranceMw;
}

function list(indices: number[], nameOf: (index: number) => string): string {
  const distinct = [...new Set(indices)].sort((a, b) => a - b);
  const more = distinct.length > NAMED ? ` and ${distinct.length - NAMED} more` : "";
  return distinct.slice(0, NAMED).map(nameOf).join(", ") + more;
}

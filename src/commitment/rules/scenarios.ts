import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { formatMw, InfeasibleError, TOLERANCE_MW } from "../../dispatch/model/limitConflict.ts";

/** `mw` is by source, then hour. The weights of a set add up to 1. */
export interface Scenario {
  mw: Float64Array;
  weight: number;
}

/** All that is drawn in an hour, less all that supplies and profiles could give. */
function netLoadsMw(model: DayModel, scenarios: Scenario[], hour: number): number[] {
  const { hours, sources, profiles, loadMw, shuntMw } = model;
  const certainMw =
    loadMw[hour].reduce((sum, mw, b) => sum + mw + shuntMw[hour][b], 0) -
    profiles.reduce((sum, { upperMw }) => sum + upperMw[hour], 0);
  return scenarios.map(({ mw }) =>
    sources.reduce((sum, { kind }, s) => sum + (kind === "load" ? 1 : -1) * mw[s * hours + hour], certainMw),
  );
}

/** The scenarios from the highest net load down, each with the weight of those above it. */
export function rankByNetLoad(
  model: DayModel,
  scenarios: Scenario[],
  hour: number,
): { scenario: number; netLoadMw: number; weightAbove: number }[] {
  const netMw = netLoadsMw(model, scenarios, hour);
  let weight = 0;
  return [...scenarios.keys()]
    .sort((a, b) => netMw[b] - netMw[a])
    .map((scenario) => {
      const weightAbove = weight;
      weight += scenarios[scenario].weight;
      return { scenario, netLoadMw: netMw[scenario], weightAbove };
    });
}

/** By hour, the least net load that is not exceeded with probability `cover`. Throws if the units cannot reach it. */
export function netLoadToCover(model: DayModel, scenarios: Scenario[], cover: number): number[] {
  return model.loadMw.map((_, hour) => {
    const ranked = rankByNetLoad(model, scenarios, hour);
    const { netLoadMw } = ranked.findLast(({ weightAbove }) => weightAbove <= 1 - cover + 1e-12) ?? ranked[0];
    const capacityMw = model.units.reduce(
      (sum, { on, maxMw }) => sum + (on[hour] ? Math.max(maxMw, 0) : 0),
      0,
    );
    if (capacityMw >= netLoadMw - TOLERANCE_MW) return netLoadMw;
    throw new InfeasibleError(
      `No commitment is feasible. In hour ${hour}, a cover of ${cover} needs ${formatMw(netLoadMw)}, but the units that can be on have ${formatMw(capacityMw)}`,
    );
  });
}

/** The means of `count` classes of scenarios by the day's net load, smaller towards the dear end, each with its class's weight. */
export function meanDays(model: DayModel, scenarios: Scenario[], count: number): Scenario[] {
  const byHour = model.loadMw.map((_, hour) => netLoadsMw(model, scenarios, hour));
  const netMwh = scenarios.map((_, s) => byHour.reduce((sum, netMw) => sum + netMw[s], 0));
  const sums = new Map<number, Scenario>();
  let weightAbove = 0;
  for (const s of [...scenarios.keys()].sort((a, b) => netMwh[b] - netMwh[a])) {
    const { mw, weight } = scenarios[s];
    const place = Math.min(count - 1, Math.floor(count * Math.sqrt(weightAbove)));
    const sum = sums.get(place) ?? { mw: new Float64Array(mw.length), weight: 0 };
    for (const [i, value] of mw.entries()) sum.mw[i] += weight * value;
    sum.weight += weight;
    sums.set(place, sum);
    weightAbove += weight;
  }
  return [...sums.values()].map(({ mw, weight }) => ({ mw: mw.map((value) => value / weight), weight }));
}

import type { Profile } from "../problem/problem.ts";
import type { Audit } from "./audit.ts";
import { isRemoved } from "./checkUnits.ts";
import { curveCost } from "./curveCost.ts";

/** Farms, other uncertain supplies, and profiles. `sourceMw` is by farm and then source, then hour. */
export function checkSupplies(audit: Audit, sourceMw: number[][]): void {
  const { grid, farms, sources = [], profiles = [] } = audit.problem;
  for (const [s, { bus, ...source }] of [...farms, ...sources].entries()) {
    if (bus === undefined || ("kind" in source && source.kind === "load")) continue;
    for (const [hour, curtailedMw] of audit.row("curtailedMwBySource", s).entries()) {
      audit.within(`the curtailment of source ${s}`, hour, curtailedMw, 0, sourceMw[s][hour]);
      audit.inject(bus, hour, sourceMw[s][hour] - curtailedMw);
      audit.poweredBuses[hour].add(bus);
    }
  }
  let lastNumber = grid.generators.length;
  for (const profile of profiles) {
    const number = profile.generator ?? ++lastNumber;
    const s = sources.findIndex(({ generator }) => generator === number);
    checkProfile(audit, profile, number, s < 0 ? undefined : sourceMw[farms.length + s]);
  }
}

function checkProfile(audit: Audit, profile: Profile, number: number, drawnMw: number[] | undefined): void {
  const { problem } = audit;
  const { maxMw, minMw = maxMw.map(() => 0), costPerMwh } = profile;
  const generator = profile.generator === undefined ? undefined : problem.grid.generators[number - 1];
  const bus = generator?.bus ?? (profile.bus as number);
  const exists = !generator || !isRemoved(problem, generator);
  const topMw = Math.max(generator?.maxMw ?? 0, ...maxMw);
  const costAt = (mw: number): number =>
    generator && costPerMwh === undefined
      ? curveCost(generator.cost, 0, topMw, problem.costSegments, mw)
      : (costPerMwh ?? 0) * mw;
  const isFirm = Math.max(...maxMw) > 0 && String(minMw) === String(maxMw);
  for (const [hour, mw] of audit.row("outputMw", number - 1).entries()) {
    const upperMw = exists ? (drawnMw ?? maxMw)[hour] : 0;
    const firmShare = maxMw[hour] > 0 ? minMw[hour] / maxMw[hour] : Number(isFirm);
    audit.within(`the output of generator ${number}`, hour, mw, firmShare * upperMw, upperMw);
    audit.within(`the reserve of generator ${number}`, hour, audit.row("reserveMw", number - 1)[hour], 0, 0);
    audit.inject(bus, hour, mw);
    // An uncertain profile has one price, which holds beyond the forecast too.
    audit.cost += drawnMw && topMw > 0 ? (mw * (costAt(topMw) - costAt(0))) / topMw : costAt(mw) - costAt(0);
    if (exists && (drawnMw || upperMw > 0)) audit.poweredBuses[hour].add(bus);
  }
}

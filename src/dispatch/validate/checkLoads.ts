import type { Bus } from "../problem/grid.ts";
import type { Audit } from "./audit.ts";

/** Load, shedding, surplus and each bus's balance. It comes last, once all else has injected. */
export function checkLoads(audit: Audit, sourceMw: number[][], islands: Map<number, number>): void {
  const { grid, farms, sources = [], profiles = [], shedPenalty } = audit.problem;
  const { scheduledMw, uncertainMw } = loadsByBus(audit, sourceMw.slice(farms.length));
  let lastNumber = grid.generators.length;
  const firmProfiles = profiles
    .map(({ generator, minMw }) => ({ number: generator ?? ++lastNumber, minMw }))
    .filter(({ minMw }) => minMw?.some(Boolean));
  const canOverflow = sources.some(
    ({ kind, generator }) => kind === "load" || firmProfiles.some(({ number }) => number === generator),
  );
  const surplusPenalty = audit.problem.surplusPenalty ?? (canOverflow ? shedPenalty : undefined);
  const liveIslands = audit.poweredBuses.map((buses) => new Set([...buses].map((bus) => islands.get(bus))));

  for (const [row, { number, shuntMw }] of grid.buses.entries()) {
    const [shedMw, surplusMw] = [audit.row("shedMwByBus", row), audit.row("surplusMwByBus", row)];
    for (let hour = 0; hour < audit.hours; hour++) {
      const isLive = liveIslands[hour].has(islands.get(number));
      const certainMw = scheduledMw.get(number)?.[hour] ?? 0;
      const loadMw = uncertainMw.get(number)?.[hour] ?? (isLive ? certainMw : Math.max(certainMw, 0));
      const netMw = audit.netMw.get(number)?.[hour];
      const canDump = surplusPenalty !== undefined && netMw !== undefined;
      audit.within(`the load shed at bus ${number}`, hour, shedMw[hour], 0, Math.max(loadMw, 0));
      audit.within(`the surplus at bus ${number}`, hour, surplusMw[hour], 0, canDump ? Infinity : 0);
      audit.cost += shedMw[hour] * shedPenalty + surplusMw[hour] * (surplusPenalty ?? 0);
      if (netMw === undefined) continue;
      const drawnMw = loadMw + (isLive ? shuntMw : 0) - shedMw[hour] + surplusMw[hour];
      audit.within(`the imbalance at bus ${number}`, hour, netMw - drawnMw, 0, 0);
    }
  }
}

type ByBus = Map<number, number[]>;

function loadsByBus(audit: Audit, drawnMw: number[][]): { scheduledMw: ByBus; uncertainMw: ByBus } {
  const { grid, loads, loadFactors, sources = [] } = audit.problem;
  const buses = grid.buses.filter(({ type }) => type !== 4);
  const areaMw = new Map<number, number>();
  for (const { area, demandMw } of buses) areaMw.set(area, (areaMw.get(area) ?? 0) + demandMw);
  const schedule = ({ number, area, demandMw }: Bus): number[] => {
    const own = loads.find((load) => load.bus === number);
    const { mw, factors = loadFactors } = own ?? loads.find((load) => load.area === area) ?? {};
    if (!mw) return factors.map((factor) => factor * demandMw);
    return own ? mw : mw.map((total) => (total * demandMw) / (areaMw.get(area) as number));
  };
  const scheduledMw: ByBus = new Map(buses.map((bus) => [bus.number, schedule(bus)]));

  const loadSources = sources.filter(({ kind }) => kind === "load");
  const sourceOf = ({ number, area }: Bus): unknown =>
    loadSources.find((source) => source.bus === number) ??
    loadSources.find((source) => source.area === area) ??
    loadSources.find((source) => source.bus === undefined && source.area === undefined);
  const uncertainMw: ByBus = new Map();
  for (const source of loadSources) {
    const members = buses.filter((bus) => sourceOf(bus) === source);
    for (const { number } of members) uncertainMw.set(number, []);
    for (const [hour, totalMw] of drawnMw[sources.indexOf(source)].entries()) {
      let weights = members.map(({ number }) => scheduledMw.get(number)?.[hour] ?? 0);
      if (!(weights.reduce((a, b) => a + b, 0) > 1e-9)) weights = members.map(({ demandMw }) => demandMw);
      const sum = weights.reduce((a, b) => a + b, 0);
      for (const [i, { number }] of members.entries())
        uncertainMw.get(number)?.push(members.length === 1 ? totalMw : (totalMw * weights[i]) / sum);
    }
  }
  return { scheduledMw, uncertainMw };
}

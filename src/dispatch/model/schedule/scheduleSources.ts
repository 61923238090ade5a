import { sum } from "../../../numerics/sum.ts";
import type { DispatchProblem, SourceConnection } from "../../problem/problem.ts";
import { fieldError } from "../../problem/requirements.ts";
import { generatorLabel } from "../../problem/unitSettings.ts";
import { type Network, networkBus } from "./network.ts";
import type { ScheduledProfile } from "./scheduleProfiles.ts";

/** Power from `firmShare[hour]`·MW to MW. A share, unlike a fixed lower bound, keeps the cost convex in the MW. */
export interface Supply {
  kind: "supply";
  bus: number;
  firmShare: number[];
  costPerMwh: number;
  /** Its row of `outputMw`, if it stands for a profile. */
  row: number | null;
}

/** The load of `buses[i]` is `shares[hour][i]`·MW. */
export interface UncertainLoad {
  kind: "load";
  buses: number[];
  shares: Float64Array[];
}

/** How one row of a scenario's MW enters the day. */
export type Source = Supply | UncertainLoad;

/** The farms, then the other sources. What they stand for is taken out of `profiles` and `loadMw`. */
export function scheduleSources(
  problem: DispatchProblem,
  network: Network,
  profiles: ScheduledProfile[],
  loadMw: Float64Array[],
): Source[] {
  const { grid, farms, sources = [] } = problem;
  const atBus = (number: number, field: string): Supply => ({
    kind: "supply",
    bus: networkBus(grid, network, number, field),
    firmShare: loadMw.map(() => 0),
    costPerMwh: 0,
    row: null,
  });
  const owners = loadOwners(problem, network);
  return [
    ...farms.map((farm, f) => atBus(farm.bus, `farms[${f}].bus`)),
    ...sources.map(({ kind, bus, area, generator }, s): Source => {
      const field = `sources[${s}]`;
      if (kind === "load") {
        const buses = [...owners.keys()].filter((b) => owners[b] === s);
        const demandMw = buses.map((b) => grid.buses[network.buses[b].row].demandMw);
        return takeLoad(buses, demandMw, loadMw, field);
      }
      if (area != null || (bus == null) === (generator == null))
        throw fieldError(field, "a supply needs exactly one of bus and generator");
      if (bus != null) return atBus(bus, `${field}.bus`);
      const index = profiles.findIndex(({ row }) => row + 1 === generator);
      const label = generatorLabel(grid, generator as number);
      if (index < 0) throw fieldError(field, `${label} is not a profile in service, or has a source already`);
      if (profiles[index].cost.length > 1)
        throw fieldError(field, `${label} has a curved cost; give its profile a costPerMwh`);
      return takeProfile(profiles.splice(index, 1)[0]);
    }),
  ];
}

function takeProfile({ row, bus, lowerMw, upperMw, cost }: ScheduledProfile): Supply {
  return { kind: "supply", bus, firmShare: firmShares(lowerMw, upperMw), costPerMwh: cost[0].slope, row };
}

/** A profile that must be taken whole in every hour that it has power must be so in the others too. */
export function firmShares(lowerMw: number[], upperMw: number[]): number[] {
  const isFirm = upperMw.some((mw) => mw > 0) && upperMw.every((mw, hour) => lowerMw[hour] === mw);
  return upperMw.map((mw, hour) => (mw > 0 ? lowerMw[hour] / mw : Number(isFirm)));
}

/** For each bus, the source of its load, or −1. Its own wins over its area's, and that over the grid's. */
export function loadOwners(
  { grid, sources = [] }: Pick<DispatchProblem, "grid" | "sources">,
  network: Network,
): number[] {
  const placeOf = ({ bus, area }: Pick<SourceConnection, "bus" | "area">): string =>
    bus != null ? `bus ${bus}` : area != null ? `area ${area}` : "the grid";
  const byPlace = new Map<string, number>();
  for (const [s, source] of sources.entries()) {
    if (source.kind !== "load") continue;
    const field = `sources[${s}]`;
    if (source.generator != null || (source.bus != null && source.area != null))
      throw fieldError(field, "a load has one of bus and area, or neither for the whole grid");
    if (source.bus != null) networkBus(grid, network, source.bus, `${field}.bus`);
    if (byPlace.has(placeOf(source)))
      throw fieldError(field, `the load of ${placeOf(source)} has a source already`);
    byPlace.set(placeOf(source), s);
  }
  return network.buses.map(
    ({ number, row }) =>
      byPlace.get(placeOf({ bus: number })) ??
      byPlace.get(placeOf({ area: grid.buses[row].area })) ??
      byPlace.get(placeOf({})) ??
      -1,
  );
}

/** The MW are spread as the hour's load would have been, or where that is none, as the file's demand. */
function takeLoad(buses: number[], demandMw: number[], loadMw: Float64Array[], field: string): UncertainLoad {
  if (buses.length === 0) throw fieldError(field, "no bus in service takes its load");
  const shares = loadMw.map((load) => {
    const scheduledMw = buses.map((b) => load[b]);
    for (const b of buses) load[b] = 0;
    const weights = buses.length === 1 ? [1] : [scheduledMw, demandMw].find((mw) => sum(mw) > 1e-9);
    if (!weights) throw fieldError(field, "its buses have no positive demand to spread MW over");
    const total = sum(weights);
    return Float64Array.from(weights, (weight) => weight / total);
  });
  return { kind: "load", buses, shares };
}

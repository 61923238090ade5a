import type { Network } from "./network.ts";
import type { ScheduledProfile } from "./scheduleProfiles.ts";
import type { Source } from "./scheduleSources.ts";
import type { ScheduledDcLine, ScheduledStorage } from "./scheduleTransfers.ts";
import type { Unit } from "./scheduleUnits.ts";

export interface Equipment {
  network: Network;
  units: Unit[];
  profiles: ScheduledProfile[];
  sources: Source[];
  storage: ScheduledStorage[];
  dcLines: ScheduledDcLine[];
}

/** The islands on which anything could give power in an hour. `hasPower` says which supplies count. */
export function liveIslands(
  { network, units, profiles, sources, storage, dcLines }: Equipment,
  hour: number,
  hasPower: (source: number) => boolean = () => true,
): Set<number> {
  const live = new Set<number>();
  const power = (bus: number): unknown => live.add(network.buses[bus].island);
  for (const { bus, on, quickStartPrice } of units) {
    if (on[hour] || quickStartPrice !== null) power(bus);
    // Every detailed solve asks, and most grids are one island.
    if (live.size === network.references.length) return live;
  }
  for (const { bus, upperMw } of profiles) if (upperMw[hour] > 0) power(bus);
  for (const [s, source] of sources.entries()) if (source.kind === "supply" && hasPower(s)) power(source.bus);
  for (const { bus } of storage) power(bus);
  for (const { from, to } of dcLines) for (const bus of [from, to]) power(bus);
  return live;
}

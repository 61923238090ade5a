import type { Network } from "./network.ts";
import type { ScheduledProfile } from "./scheduleProfiles.ts";
import type { Source } from "./scheduleSources.ts";
import type { ScheduledDcLine, ScheduledStorage } from "./scheduleTransfers.ts";
import type { Unit } from "./scheduleUnits.ts";

interface Equipment {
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

/** An island with no source has no voltage, so its shunts and negative loads are set to 0. Returns a warning if any is. */
export function silenceDeadIslands(day: Equipment & Record<"loadMw" | "shuntMw", Float64Array[]>): string[] {
  const { buses } = day.network;
  const silenced = new Map<number, number>();
  for (const [hour, loadMw] of day.loadMw.entries()) {
    const shuntMw = day.shuntMw[hour];
    const live = liveIslands(day, hour);
    for (const [b, { island, number }] of buses.entries()) {
      if (live.has(island) || (shuntMw[b] === 0 && loadMw[b] >= 0)) continue;
      if (!silenced.has(number)) silenced.set(number, hour);
      shuntMw[b] = 0;
      loadMw[b] = Math.max(loadMw[b], 0);
    }
  }
  return [...silenced].slice(0, 1).map(([number, hour]) => {
    const more = silenced.size > 1 ? ` So it is at ${silenced.size - 1} more.` : "";
    return `Bus ${number} is on an island with no source, first in hour ${hour}: its shunt and any negative load draw and give nothing.${more}`;
  });
}

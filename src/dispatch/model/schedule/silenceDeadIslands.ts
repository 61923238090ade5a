import { type Equipment, liveIslands } from "./liveIslands.ts";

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

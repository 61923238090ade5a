import { UserError } from "../../../userError.ts";
import type { SharedModes } from "./modeDependence.ts";
import type { PairDependence } from "./siteDependence.ts";

/**
 * Groups of sites in which every pair reaches `threshold` in distance correlation on each leading mode. A pair
 * with a negative correlation never shares, as a shared coordinate pushes both sites the same way. A group may
 * hold a smaller one that shares more modes. `farms` are positions in the list of sites.
 */
export function proposeSharedModes(pairs: readonly PairDependence[], threshold: number): SharedModes[] {
  if (!(threshold > 0 && threshold <= 1)) {
    throw new UserError(`threshold must be above 0 and at most 1, not ${threshold}.`, { field: "threshold" });
  }
  const proposals = new Map<string, SharedModes>();
  let candidates = pairs;
  for (let mode = 0; candidates.length > 0; mode++) {
    const close = candidates
      .filter((pair) => pair.distanceCorrelations[mode] >= threshold && pair.correlations[mode] > 0)
      .sort((a, b) => b.distanceCorrelations[mode] - a.distanceCorrelations[mode]);
    const groups = completeGroups(close);
    for (const farms of groups) proposals.set(farms.join(), { farms, modes: mode + 1 });
    candidates = close.filter(({ sites }) =>
      groups.some((group) => sites.every((site) => group.includes(site))),
    );
  }
  return [...proposals.values()].sort((a, b) => a.farms[0] - b.farms[0] || a.modes - b.modes);
}

/** Takes the pairs in order, and joins their two groups if every pair across them is listed too. */
function completeGroups(pairs: readonly PairDependence[]): number[][] {
  const listed = new Set(pairs.flatMap(({ sites: [a, b] }) => [`${a},${b}`, `${b},${a}`]));
  const groupBySite = new Map<number, number[]>();
  for (const { sites } of pairs) {
    const [first, second] = sites.map((site) => groupBySite.get(site) ?? [site]);
    if (first === second || !first.every((a) => second.every((b) => listed.has(`${a},${b}`)))) continue;
    const joined = [...first, ...second].sort((a, b) => a - b);
    for (const site of joined) groupBySite.set(site, joined);
  }
  return [...new Set(groupBySite.values())];
}

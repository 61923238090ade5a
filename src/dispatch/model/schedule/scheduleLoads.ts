import type { DispatchProblem, LoadProfile } from "../../problem/problem.ts";
import {
  fieldError,
  requireFinite,
  requireHourly,
  requireHourlyAmounts,
} from "../../problem/requirements.ts";
import { type Network, networkBus } from "./network.ts";

/** Load in MW by hour, then bus: a bus's own profile, else its area's, else `loadFactors`. */
export function scheduleLoads(
  { grid, loadFactors, loads }: Pick<DispatchProblem, "grid" | "loadFactors" | "loads">,
  network: Network,
): Float64Array[] {
  const fileBuses = network.buses.map(({ row }) => grid.buses[row]);
  const byBus = new Map<number, LoadProfile>();
  const byArea = new Map<number, LoadProfile>();
  const areaDemandMw = new Map<number, number>();
  for (const { area, demandMw } of fileBuses)
    areaDemandMw.set(area, (areaDemandMw.get(area) ?? 0) + demandMw);

  for (const [i, profile] of loads.entries()) {
    const field = `loads[${i}]`;
    const { bus, area } = profile;
    checkValues(profile, loadFactors.length, field);
    if (bus != null && area == null) {
      networkBus(grid, network, bus, `${field}.bus`);
      if (byBus.has(bus)) throw fieldError(`${field}.bus`, `bus ${bus} already has a profile`);
      byBus.set(bus, profile);
    } else if (area != null && bus == null) {
      const totalMw = areaDemandMw.get(area);
      if (totalMw === undefined) throw fieldError(`${field}.area`, `no bus in service is in area ${area}`);
      if (byArea.has(area)) throw fieldError(`${field}.area`, `area ${area} already has a profile`);
      if (profile.mw?.some(Boolean) && totalMw < 1e-9) {
        throw fieldError(
          `${field}.mw`,
          `area ${area} has no positive demand in the grid file to spread MW over`,
        );
      }
      byArea.set(area, profile);
    } else {
      throw fieldError(field, "give exactly one of area and bus");
    }
  }

  const loadMw = loadFactors.map(() => new Float64Array(fileBuses.length));
  for (const [b, { number, area, demandMw }] of fileBuses.entries()) {
    const profile = byBus.get(number) ?? byArea.get(area);
    const share = byBus.has(number) ? 1 : demandMw / (areaDemandMw.get(area) || 1);
    const factors = profile?.factors ?? loadFactors;
    for (let hour = 0; hour < loadMw.length; hour++) {
      loadMw[hour][b] = profile?.mw ? share * profile.mw[hour] : factors[hour] * demandMw;
    }
  }
  return loadMw;
}

function checkValues({ factors, mw }: LoadProfile, hours: number, field: string): void {
  if (factors && !mw) {
    requireHourlyAmounts(factors, hours, `${field}.factors`);
  } else if (mw && !factors) {
    requireHourly(mw, hours, `${field}.mw`);
    for (const [hour, value] of mw.entries()) requireFinite(value, `${field}.mw[${hour}]`);
  } else {
    throw fieldError(field, "give exactly one of factors and mw");
  }
}

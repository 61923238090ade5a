import type { CostCurve } from "../../problem/grid.ts";
import type { DispatchProblem } from "../../problem/problem.ts";
import { fieldError, requireFinite, requireHourlyAmounts } from "../../problem/requirements.ts";
import { generatorLabel, requireGenerator } from "../../problem/unitSettings.ts";
import { type CostSegment, convexCost, costAt } from "./convexCost.ts";
import { type Network, networkBus } from "./network.ts";

/** A unit with hourly bounds and no commitment. */
export interface ScheduledProfile {
  /** Its row of `outputMw`. */
  row: number;
  bus: number;
  lowerMw: number[];
  upperMw: number[];
  /** It is 0 at no output: with no commitment, there is no cost of being on. */
  cost: CostSegment[];
}

/** Those of generators that drop out with their bus drop out too. */
export function scheduleProfiles(problem: DispatchProblem, network: Network): ScheduledProfile[] {
  const { grid, profiles = [], costSegments } = problem;
  const hours = problem.loadFactors.length;
  const replacedBuses = new Set(
    problem.farms.filter((farm) => farm.replacesGenerators).map(({ bus }) => bus),
  );
  const taken = new Set<number>();
  let nextRow = grid.generators.length;
  return profiles.flatMap(({ generator: number, bus: busNumber, maxMw, minMw, costPerMwh }, i) => {
    const field = `profiles[${i}]`;
    if ((number == null) === (busNumber == null))
      throw fieldError(field, "give exactly one of generator and bus");
    const lowerMw = minMw ?? new Array<number>(hours).fill(0);
    requireHourlyAmounts(maxMw, hours, `${field}.maxMw`);
    requireHourlyAmounts(lowerMw, hours, `${field}.minMw`);
    requireFinite(costPerMwh ?? 0, `${field}.costPerMwh`);
    const crossing = lowerMw.findIndex((mw, hour) => mw > maxMw[hour]);
    if (crossing >= 0)
      throw fieldError(
        `${field}.minMw[${crossing}]`,
        `${lowerMw[crossing]} MW is above its maxMw of ${maxMw[crossing]}`,
      );

    const generator = number == null ? undefined : requireGenerator(grid, number, `${field}.generator`);
    const row = number == null ? nextRow++ : number - 1;
    const label = generatorLabel(grid, row + 1);
    if (taken.has(row)) throw fieldError(`${field}.generator`, `${label} already has a profile`);
    taken.add(row);
    const bus = generator
      ? network.indexByNumber.get(generator.bus)
      : networkBus(grid, network, busNumber as number, `${field}.bus`);
    if (bus === undefined || (generator && replacedBuses.has(generator.bus))) return [];

    const flat: CostCurve = { kind: "polynomial", coefficients: [0, costPerMwh ?? 0] };
    const curve = generator && costPerMwh == null ? generator.cost : flat;
    const topMw = Math.max(generator?.maxMw ?? 0, ...maxMw);
    const segments = convexCost(curve, 0, topMw, costSegments, `The profile of ${label}`);
    const idleCost = costAt(segments, 0);
    const cost = segments.map((segment) => ({ ...segment, intercept: segment.intercept - idleCost }));
    return { row, bus, lowerMw, upperMw: maxMw, cost };
  });
}

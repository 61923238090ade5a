import type { Branch, Bus, CostCurve, Generator } from "../../src/dispatch/problem/grid.ts";
import type { DispatchProblem, UnitSettings } from "../../src/dispatch/problem/problem.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";

/**
 * A small valid problem with every quirk that the model allows, and some winds for it. About a tenth are infeasible.
 * Half use round numbers only, so that costs tie and limits bind together.
 */
export function randomProblem(seed: number, maxBuses = 9) {
  const random = createRandom(seed, "problem");
  const chance = (probability: number) => random.uniform() < probability;
  const whole = (low: number, high: number) => low + Math.floor(random.uniform() * (high - low + 1));
  const isRound = chance(0.5);
  const amount = (low: number, high: number, step = 10) =>
    isRound
      ? step * whole(Math.ceil(low / step), Math.floor(high / step))
      : low + random.uniform() * (high - low);
  const several = <T>(count: number, make: (i: number) => T) =>
    Array.from({ length: count }, (_, i) => make(i));
  const hours = chance(0.04) ? whole(24, 55) : whole(1, 7);

  const buses = several(
    whole(1, maxBuses),
    (i): Bus => ({
      number: 3 * i + 2,
      name: null,
      type: i > 0 && chance(0.04) ? 4 : 1,
      area: whole(1, 2),
      demandMw: chance(0.2) ? 0 : chance(0.06) ? -amount(0, 10) : amount(10, 80),
      shuntMw: chance(0.05) ? amount(-2, 3, 1) : 0,
    }),
  );
  const live = buses.filter((bus) => bus.type !== 4);
  const anyOf = (list: Bus[]) => list[whole(0, list.length - 1)];

  const branch = (from: Bus, to: Bus): Branch => ({
    fromBus: from.number,
    toBus: to.number,
    inService: chance(0.92),
    reactancePu: chance(0.06) ? -amount(0.01, 0.1, 0.05) : amount(0.05, 0.3, 0.05),
    tapRatio: chance(0.15) ? amount(0.9, 1.1, 0.05) : 1,
    shiftDegrees: chance(0.1) ? amount(-2, 2, 1) : 0,
    limitMw: chance(0.7) ? amount(10, 70) : null,
    minAngleDegrees: chance(0.15) ? -amount(2, 8, 1) : null,
    maxAngleDegrees: chance(0.15) ? amount(2, 8, 1) : null,
  });
  const tree = buses.slice(1).map((bus, i) => branch(anyOf(buses.slice(0, i + 1)), bus));
  const branches = [...tree, ...several(whole(0, buses.length), () => branch(anyOf(buses), anyOf(buses)))];

  const cost = (isBounded: boolean): CostCurve => {
    if (chance(0.15)) return { kind: "polynomial", coefficients: [0, chance(0.7) ? 0 : -amount(0, 10)] };
    if (chance(0.6)) {
      const curvature = isBounded && chance(0.6) ? amount(0, 0.2, 0.1) : 0;
      return { kind: "polynomial", coefficients: [amount(0, 100), amount(10, 40), curvature] };
    }
    const [mw, costPerHour] = [[amount(0, 20)], [amount(0, 300)]];
    for (let k = 0, slope = amount(0, 30), count = whole(1, 3); k < count; k++, slope += amount(0, 20)) {
      mw.push(mw[k] + amount(10, 40));
      costPerHour.push(costPerHour[k] + slope * (mw[k + 1] - mw[k]));
    }
    return { kind: "piecewise", mw, costPerHour };
  };
  const generators = several(whole(0, buses.length + 3), (): Generator => {
    const minMw = chance(0.75) ? 0 : amount(-20, 15);
    const maxMw = chance(0.03) ? null : minMw + (chance(0.05) ? 0 : amount(20, 140));
    const rampMwPerHour = chance(0.6) ? amount(5, 40) : null;
    return {
      bus: anyOf(buses).number,
      inService: chance(0.92),
      minMw,
      maxMw,
      rampMwPerHour,
      cost: cost(maxMw !== null),
    };
  });
  const someGenerators = (share: number) =>
    several(generators.length, (g) => g + 1).filter(() => chance(share));
  const maybe = (probability: number, low: number, high: number) =>
    chance(probability) ? amount(low, high) : undefined;
  const factors = () => several(hours, () => amount(0.4, 1.4, 0.25));

  const problem: DispatchProblem = {
    grid: { baseMva: 100, buses, generators, branches },
    loadFactors: factors(),
    loads: [
      ...(chance(0.2) ? [{ area: anyOf(live).area, factors: factors() }] : []),
      ...(chance(0.2) ? [{ bus: anyOf(live).number, mw: several(hours, () => amount(-5, 60)) }] : []),
    ],
    farms: several(whole(0, 4), () => ({ bus: anyOf(live).number, replacesGenerators: chance(0.1) })),
    commitment: someGenerators(0.25).map((generator) => ({
      generator,
      on: several(hours, () => chance(0.7)),
    })),
    units: someGenerators(0.25).map(
      (generator): UnitSettings => ({
        generator,
        rampUpMwPerHour: maybe(0.4, 0, 40),
        rampDownMwPerHour: maybe(0.4, 0, 40),
        startUpLimitMw: maybe(0.3, 8, 50),
        shutDownLimitMw: maybe(0.3, 8, 50),
        initialMw: maybe(0.5, 0, 40),
      }),
    ),
    rampFractionPerHour: chance(0.4) ? amount(0.05, 0.4, 0.1) : undefined,
    costSegments: whole(1, 5),
    shedPenalty: chance(0.1) ? 30 : chance(0.1) ? 1e6 : 1000,
  };
  const winds = several(6, () =>
    Float64Array.from(several(problem.farms.length * hours, () => (chance(0.2) ? 0 : amount(0, 100)))),
  );
  return { problem, winds };
}

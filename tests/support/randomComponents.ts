import type { DispatchProblem, Profile, SourceConnection } from "../../src/dispatch/problem/problem.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { randomProblem } from "./randomProblem.ts";

/** `randomProblem`, with each further component in about a third of the cases. */
export function withComponents(seed: number, maxBuses = 9) {
  const { problem: base, winds } = randomProblem(seed, maxBuses);
  const random = createRandom(seed, "components");
  const chance = (probability: number) => random.uniform() < probability;
  const isRound = chance(0.5);
  const amount = (low: number, high: number) => {
    const value = low + random.uniform() * (high - low);
    return isRound ? 5 * Math.round(value / 5) : value;
  };
  const some = <T>(make: () => T) => (chance(0.35) ? Array.from({ length: chance(0.5) ? 1 : 2 }, make) : []);
  const hourly = (low: number, high: number) =>
    base.loadFactors.map(() => (chance(0.15) ? 0 : amount(low, high)));
  const live = base.grid.buses.filter(({ type }) => type !== 4);
  const anyBus = () => live[Math.floor(random.uniform() * live.length)].number;

  const hasQuickStarts = chance(0.4);
  const generators = base.grid.generators.map((generator) =>
    hasQuickStarts && (generator.maxMw ?? 0) > 0 && chance(0.5)
      ? { ...generator, quickStart: true, startUpCosts: [{ hoursOff: 1, cost: amount(0, 500) }] }
      : generator,
  );
  const branches = base.grid.branches.map((branch) =>
    chance(0.02) && branch.shiftDegrees === 0 ? { ...branch, reactancePu: chance(0.5) ? 0 : 1e-12 } : branch,
  );
  const bounds = () => {
    const maxMw = hourly(0, 40);
    const share = chance(0.5) ? 0 : chance(0.5) ? 1 : 0.25;
    return { maxMw, minMw: share ? maxMw.map((mw) => share * mw) : undefined };
  };
  const added = some(
    (): Profile => ({ bus: anyBus(), ...bounds(), costPerMwh: chance(0.3) ? amount(-5, 30) : undefined }),
  );
  const isFree = (row: number) =>
    ![...base.commitment, ...base.units].some(({ generator }) => generator === row + 1);
  const profiled = [...generators.keys()].filter((row) => isFree(row) && chance(0.1));

  const sources: SourceConnection[] = [
    ...added.flatMap((_, i) =>
      chance(0.5) ? { kind: "supply" as const, generator: generators.length + i + 1 } : [],
    ),
    ...(chance(0.1) ? [{ kind: "supply" as const, bus: anyBus() }] : []),
  ];
  const demandMw = (buses: typeof live) => buses.reduce((sum, bus) => sum + bus.demandMw, 0);
  if (chance(0.1)) sources.push({ kind: "load", bus: anyBus() });
  else if (chance(0.15) && demandMw(live.filter(({ area }) => area === 1)) > 20)
    sources.push({ kind: "load", area: 1 });
  else if (chance(0.15) && demandMw(live) > 20) sources.push({ kind: "load" });

  const problem: DispatchProblem = {
    ...base,
    grid: { ...base.grid, generators, branches },
    sources,
    profiles: [...profiled.map((row) => ({ generator: row + 1, ...bounds() })), ...added],
    storage: some(() => {
      const capacityMwh = amount(0, 60);
      return {
        bus: anyBus(),
        chargeMw: amount(0, 30),
        dischargeMw: amount(0, 30),
        capacityMwh,
        initialMwh: Math.min(capacityMwh, amount(0, 40)),
        chargeEfficiency: chance(0.3) ? undefined : 0.9,
        dischargeEfficiency: chance(0.3) ? undefined : 0.8,
      };
    }),
    dcLines: some(() => ({
      fromBus: anyBus(),
      toBus: anyBus(),
      minMw: -amount(0, 30),
      maxMw: amount(0, 30),
      ...(chance(0.4) && { lossMw: 0.5, lossFraction: 0.03 }),
    })),
    surplusPenalty: chance(0.4) ? amount(20, 2000) : undefined,
    reserveMw: chance(0.3) ? hourly(0, 60) : undefined,
    reservePenalty: chance(0.5) ? amount(5, 300) : undefined,
  };
  return {
    problem,
    winds: winds.map((wind) => Float64Array.from([...wind, ...sources.flatMap(() => hourly(0, 120))])),
  };
}

import { fitPowerLaw, type PowerLaw } from "../../numerics/fitPowerLaw.ts";
import { mean } from "../../numerics/statistics/sampleMoments.ts";
import { UserError } from "../../userError.ts";
import { checkAscending, checkSeed, checkUncertain, checkWholeNumber } from "../design/inputChecks.ts";
import type { Method } from "../design/method.ts";
import { randomPoints } from "../design/pointStream.ts";
import { splitCoordinates } from "../design/screening.ts";
import type { Simulator } from "../design/simulator.ts";
import { type Batch, solveBatches } from "../design/solveBatches.ts";
import { estimateCost } from "../estimateCost.ts";
import { SmolyakGrid } from "../methods/sparseGrid/smolyakGrid.ts";
import { countGridPoints, MAX_LEVEL, smolyakIndices } from "../methods/sparseGrid/smolyakIndices.ts";
import { planMethod } from "../planMethod.ts";
import { relativeTo } from "../statistics/relativeTo.ts";

export interface ConvergenceInput {
  /** Sparse-grid levels, ascending; 1 to 4 by default. Each is measured against the next, so the last has no error. */
  levels?: number[];
  /** Monte Carlo sizes, ascending; 10, 100 and 1,000 by default. Each is measured against the replicates' mean at the next. */
  sampleSizes?: number[];
  /** 10 by default. */
  replicates?: number;
  seed?: number;
  /** Further runs. They are measured against one run of cuts with four times the solves of the largest. */
  methods?: Method[];
}

export interface ConvergencePoint {
  /** Those that the estimate rests on: validation is left out. */
  solves: number;
  expectedCost: number;
  /** Relative. Null where there is nothing finer to measure against. */
  error: number | null;
}

export interface ConvergenceSeries {
  method: Method["kind"];
  /** What the errors are distances from. */
  measuredAgainst: "nextLevel" | "nextSampleSize" | "reference";
  /** For Monte Carlo, one for each size and replicate. */
  points: ConvergencePoint[];
  /** error ≈ coefficient · solves^−rate. Null without errors at two sizes. */
  fit: PowerLaw | null;
}

export interface Convergence {
  series: ConvergenceSeries[];
  /** Null where no further methods were asked for. */
  reference: { solves: number; expectedCost: number; expectedCostError: number } | null;
}

/** Refuses bad input, and counts the solves: at most this many, where a further method stops by itself. */
export function planConvergence(input: ConvergenceInput, dimension: number): number {
  const { levels, sampleSizes, replicates, seed, methods } = withDefaults(input);
  checkUncertain(dimension);
  checkAscending("levels", levels, 1, MAX_LEVEL);
  checkAscending("sampleSizes", sampleSizes, 1);
  checkWholeNumber("replicates", replicates, 1, 1000);
  checkSeed("seed", seed);
  if (levels.length + sampleSizes.length + methods.length === 0) {
    throw new UserError("Give at least one of levels, sampleSizes and methods.", { field: "levels" });
  }
  const runs = methods.length > 0 ? [...methods, referenceMethod(methods, dimension, seed)] : [];
  return (
    (levels.length > 0 ? countGridPoints(dimension, levels[levels.length - 1]) : 0) +
    replicates * (sampleSizes.at(-1) ?? 0) +
    runs.reduce((sum, method) => sum + countSolves(method, dimension), 0)
  );
}

/** The error of the expected cost against the number of solves, as Safta et al. plot it. */
export async function convergence(simulator: Simulator, input: ConvergenceInput): Promise<Convergence> {
  planConvergence(input, simulator.map.dimension);
  const settings = withDefaults(input);
  const { methods, seed } = settings;
  const series = [
    await sparseGridSeries(simulator, settings.levels),
    await monteCarloSeries(simulator, settings),
  ].filter(({ points }) => points.length > 0);
  if (methods.length === 0) return { series, reference: null };

  const reference = await runMethod(simulator, referenceMethod(methods, simulator.map.dimension, seed));
  for (const kind of new Set(methods.map((method) => method.kind))) {
    const points: ConvergencePoint[] = [];
    for (const method of methods.filter((other) => other.kind === kind)) {
      const { solves, expectedCost } = await runMethod(simulator, method);
      points.push(measured(solves, expectedCost, reference.expectedCost));
    }
    series.push(fitted(kind, "reference", points));
  }
  return { series, reference };
}

function withDefaults(input: ConvergenceInput): Required<ConvergenceInput> {
  const {
    levels = [1, 2, 3, 4],
    sampleSizes = [10, 100, 1000],
    replicates = 10,
    seed = 1,
    methods = [],
  } = input;
  return { levels, sampleSizes, replicates, seed, methods };
}

async function sparseGridSeries(simulator: Simulator, levels: number[]): Promise<ConvergenceSeries> {
  const { dimension } = simulator.map;
  const { active } = splitCoordinates(dimension);
  const grid = new SmolyakGrid(dimension);
  await solveBatches(simulator, [grid.add(smolyakIndices(active, levels.at(-1) ?? 0))]);
  const means = levels.map((level) => grid.project(smolyakIndices(active, level), 0).coefficients[0]);
  const points = levels.map((level, k) =>
    measured(countGridPoints(dimension, level), means[k], means[k + 1]),
  );
  return fitted("sparseGrid", "nextLevel", points);
}

/** A replicate's smaller samples are the start of its largest. */
async function monteCarloSeries(
  simulator: Simulator,
  { sampleSizes, replicates, seed }: Required<ConvergenceInput>,
): Promise<ConvergenceSeries> {
  const samples = Array.from({ length: replicates }, (): number[] => []);
  const batches = samples.map(
    (sample, replicate): Batch => ({
      count: sampleSizes.at(-1) ?? 0,
      draw: randomPoints(simulator.map.dimension, seed, `convergence ${replicate}`),
      kind: "exact",
      purpose: "design",
      takeCosts: (costs) => sample.push(...costs),
    }),
  );
  await solveBatches(simulator, batches);
  const means = sampleSizes.map((size) => samples.map((sample) => mean(sample.slice(0, size))));
  const points = sampleSizes.flatMap((size, k) =>
    means[k].map((cost) => measured(size, cost, means[k + 1] && mean(means[k + 1]))),
  );
  return fitted("monteCarlo", "nextSampleSize", points);
}

function countSolves(method: Method, dimension: number): number {
  const { design, validation } = planMethod(method, dimension);
  return design + validation;
}

/** Its seed is none of theirs, or it would share their points and so their errors. */
function referenceMethod(methods: Method[], dimension: number, seed: number): Method {
  const largest = methods.reduce((most, method) => Math.max(most, countSolves(method, dimension)), 512);
  const taken = new Set(methods.map((method) => ("seed" in method ? method.seed | 0 : 1)));
  let unused = seed | 0;
  while (taken.has(unused)) unused = (unused + 1) | 0;
  return { kind: "cuts", maxSolves: 4 * largest, seed: unused };
}

async function runMethod(
  simulator: Simulator,
  method: Method,
): Promise<NonNullable<Convergence["reference"]>> {
  let total = 0;
  const { expectedCost, expectedCostError, validation } = await estimateCost(simulator, method, {
    solveLimit: Number.POSITIVE_INFINITY,
    onPlan: (solves) => {
      total = solves;
    },
  });
  return { solves: total - validation.exact.length, expectedCost, expectedCostError };
}

function measured(solves: number, expectedCost: number, finer: number | undefined): ConvergencePoint {
  return {
    solves,
    expectedCost,
    error: finer === undefined ? null : relativeTo(finer, Math.abs(expectedCost - finer)),
  };
}

function fitted(
  method: Method["kind"],
  measuredAgainst: ConvergenceSeries["measuredAgainst"],
  points: ConvergencePoint[],
): ConvergenceSeries {
  const fit = fitPowerLaw(points.map(({ solves, error }) => ({ x: solves, y: error ?? 0 })));
  return { method, measuredAgainst, points, fit };
}

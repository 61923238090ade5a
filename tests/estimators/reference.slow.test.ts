import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { cvar, quantile } from "../../src/estimators/statistics/costDistribution.ts";
import { CutsBound } from "../../src/estimators/surrogates/cuts/cutsBound.ts";
import { compileSurrogate } from "../../src/estimators/surrogates/surrogate.ts";
import { localSimulator } from "../support/localSimulator.ts";
import { hasPublicData, readReference, referencePath } from "../support/referenceFiles.ts";
import {
  type InlineStudy,
  loadReferenceStudy,
  loadStudy,
  referenceStudyNames,
} from "../support/referenceStudy.ts";
import { centralDifferences, run } from "./formulaSimulator.ts";

async function open(study: Parameters<typeof localSimulator>[0]) {
  const simulator = await localSimulator(study);
  onTestFinished(simulator.dispose);
  return simulator;
}

const relativeError = (value: number, truth: number) => Math.abs(value / truth - 1);

// Expected values were computed apart from the project, with NumPy, SciPy and native HiGHS.
describe.skipIf(!hasPublicData).each(referenceStudyNames)("%s", (name) => {
  test("sparse grids give the reference values, within error bars that hold", async () => {
    const study = loadReferenceStudy(name);
    const simulator = await open(study);
    for (const { level, points, expectedCost } of study.expected.sparseGrid) {
      simulator.calls.length = 0;
      const estimate = await run(simulator, { kind: "sparseGrid", level });
      expect(simulator.count("design")).toBe(points);
      expect(relativeError(estimate.expectedCost, expectedCost)).toBeLessThan(1e-7);
      expect(Math.abs(expectedCost - study.expected.truth.expectedCost)).toBeLessThan(
        estimate.expectedCostError,
      );
      expect(estimate.warnings).toEqual(name === "storm" ? [expect.stringContaining("validates badly")] : []);
    }
  });

  test("cuts give the true statistics, from planes that never exceed the exact cost", async () => {
    const study = loadReferenceStudy(name);
    const { wind } = study;
    const { truth } = study.expected;
    const simulator = await open(study);
    // Storm's jumps make the default tolerance slow to integrate; the accuracy benchmark runs it.
    const stop = name === "storm" ? { maxSolves: 513 } : { tolerance: 1e-4 };
    const estimate = await run(simulator, { kind: "cuts", seed: 1, ...stop });
    expect(estimate.warnings).toEqual([]);
    expect(relativeError(estimate.expectedCost, truth.expectedCost)).toBeLessThan(
      name === "storm" ? 4e-4 : 1e-4,
    );
    expect(relativeError(estimate.standardDeviation, truth.standardDeviation)).toBeLessThan(3e-3);
    expect(relativeError(quantile(estimate.distribution, 0.95), truth.quantile95)).toBeLessThan(3e-3);
    expect(relativeError(cvar(estimate.distribution, 0.95), truth.cvar95)).toBeLessThan(3e-3);

    if (estimate.surrogate.kind !== "cuts") throw new Error("Not a cuts surrogate.");
    const bound = new CutsBound(estimate.surrogate.planes, wind);
    const points = fc.float64Array({
      min: -4,
      max: 4,
      noNaN: true,
      minLength: wind.dimension,
      maxLength: wind.dimension,
    });
    const property = fc.asyncProperty(points, async (xi) => {
      const [cost] = await simulator.costs(xi, "validation");
      expect(bound.at(xi)).toBeLessThanOrEqual(cost * (1 + 1e-9));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });

    const surrogate = compileSurrogate(estimate.surrogate, wind);
    const xi = new Float64Array(wind.dimension).map((_, j) => 1.5 * Math.sin(j + 1));
    const slopes = centralDifferences((at) => surrogate.evaluate(at)[0], xi, 1e-6);
    expect([...surrogate.gradient(xi)]).toEqual([...slopes].map((slope) => expect.closeTo(slope, 1)));
  });
});

describe.skipIf(!hasPublicData)("the default method", () => {
  const varied = (change: (paper: Required<InlineStudy>) => Partial<InlineStudy>) => {
    const paper = readReference("paper.study.json");
    return open(loadStudy({ ...paper, ...change(paper) }, referencePath()));
  };
  const week = (day: number[]) => new Array<number[]>(7).fill(day).flat();

  test.each<[string, Parameters<typeof varied>[0]]>([
    [
      "10 farms",
      ({ farms }) => ({
        farms: [69, 89, 10, 12, 25, 49, 59, 65, 80, 100].map((bus, f) => ({
          ...farms[f % 3],
          bus,
          capacityMw: 250,
          replacesGenerators: false,
        })),
      }),
    ],
    [
      "168 hours",
      ({ farms, loadFactors }) => ({
        loadFactors: week(loadFactors),
        farms: farms.map((farm) => ({ ...farm, forecastSpeed: week(farm.forecastSpeed) })),
      }),
    ],
  ])("agrees with quasi-Monte Carlo over %s", async (_, change) => {
    const simulator = await varied(change);
    const estimate = await run(simulator, { kind: "cuts", seed: 1 });
    const check = await run(simulator, { kind: "quasiMonteCarlo", samples: 64, seed: 1 });
    expect(estimate).toMatchObject({ toleranceMet: true, warnings: [] });
    expect(estimate.validation.error).toBeLessThan(1e-4);
    expect(Math.abs(estimate.expectedCost - check.expectedCost)).toBeLessThan(1.5 * check.expectedCostError);
  });
});

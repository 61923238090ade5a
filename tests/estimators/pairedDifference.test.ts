import { expect, test } from "vitest";
import { costDifference } from "../../src/estimators/statistics/pairedDifference.ts";
import { type Formula, formulaSimulator, METHODS, run } from "./formulaSimulator.ts";

const base: Formula = ([x, y]) => 100 + 10 * Math.abs(x + y);
const ramps: Formula = ([x, y]) => (x > y ? 5 : 0);
const baseline = () => formulaSimulator(2, base, { ramps });
/** Dearer by 0.1 on average. */
const changed = () => formulaSimulator(2, (xi) => base(xi) + 0.1 + 0.01 * xi[0], { ramps });

test.each(METHODS)("$kind: common ξ resolve a difference far below either error", async (method) => {
  const [first, second] = [await run(baseline(), method), await run(changed(), method)];
  const { difference, error, paired } = costDifference(first, second, true);
  expect(paired).toBe(true);
  expect(difference).toBe(second.expectedCost - first.expectedCost);
  expect(Math.abs(difference - 0.1)).toBeLessThanOrEqual(1.5 * error + 1e-9);
  expect(error).toBeLessThan(first.expectedCostError / 3);
});

test("other seeds, methods or winds are not paired", async () => {
  const first = await run(baseline(), { kind: "monteCarlo", samples: 100, seed: 1 });
  for (const method of [
    { kind: "monteCarlo", samples: 100, seed: 2 },
    { kind: "quasiMonteCarlo", samples: 100, seed: 1 },
  ] as const) {
    const second = await run(changed(), method);
    const error = Math.hypot(first.expectedCostError, second.expectedCostError);
    expect(costDifference(first, second, true)).toMatchObject({ error, paired: false });
  }
  expect(costDifference(first, first, false)).toEqual({
    difference: 0,
    error: 2 * first.expectedCostError,
    paired: false,
  });
});

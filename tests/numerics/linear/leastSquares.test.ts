import { expect, test } from "vitest";
import { fitPowerLaw } from "../../../src/numerics/fitPowerLaw.ts";
import { crossFitRidge } from "../../../src/numerics/linear/crossFitRidge.ts";
import { GrowingLeastSquares } from "../../../src/numerics/linear/growingLeastSquares.ts";
import { createRandom } from "../../../src/numerics/sampling/random.ts";

test("growing least squares fits a line as NumPy's lstsq does, and refuses a dependent column", () => {
  // x = 0, 1, 2, 4 and y = 1, 3, 4, 10.
  const fit = new GrowingLeastSquares();
  expect([fit.add([], 4, 18), fit.add([7], 21, 51), fit.add([14, 42], 84, 102)]).toEqual([true, true, false]);
  expect(fit.solve()).toEqual([expect.closeTo(0.6, 12), expect.closeTo(78 / 35, 12)]);
});

const random = createRandom(1);
const rows = Array.from({ length: 400 }, () => Float64Array.of(1, random.normal(), random.normal()));
const targets = rows.map(([, x, y]) => 5 + 2 * x - y + 0.01 * random.normal());

test("cross-fitted ridge recovers a linear law", () => {
  expect(crossFitRidge(rows, targets, 8).all).toEqual([5, 2, -1].map((value) => expect.closeTo(value, 2)));
});

test("a fold's fit owes nothing to that fold", () => {
  const spoiled = targets.map((target, i) => (i % 8 === 3 ? 1e6 * random.normal() : target));
  const [before, after] = [targets, spoiled].map((values) => crossFitRidge(rows, values, 8).without);
  expect(after[3]).toEqual(before[3]);
  expect(after[2]).not.toEqual(before[2]);
});

test("a power law is recovered; zeros are left out, and one size is not enough", () => {
  const pairs = [10, 100, 1000].map((x) => ({ x, y: 3 / Math.sqrt(x) }));
  expect(fitPowerLaw([...pairs, { x: 5, y: 0 }])).toEqual({
    rate: expect.closeTo(0.5, 12),
    coefficient: expect.closeTo(3, 12),
  });
  expect([fitPowerLaw([]), fitPowerLaw([pairs[0], pairs[0]])]).toEqual([null, null]);
});

import { expect, test } from "vitest";
import { GENZ_KEISTER, genzKeister } from "../../../src/numerics/sampling/genzKeister.ts";
import { hermite } from "../../../src/numerics/special/hermite.ts";

/** E[x^k] = (k − 1)!! for even k. */
const evenMoment = (k: number): number => (k === 0 ? 1 : (k - 1) * evenMoment(k - 2));

test.each([1, 2, 3])("rule %i is nested, symmetric, and exact to its degree and no further", (index) => {
  const { nodes, weights } = genzKeister(index);
  const { size, exactDegree } = GENZ_KEISTER[index];
  const moment = (k: number) => nodes.reduce((sum, x, n) => sum + weights[n] * x ** k, 0) / evenMoment(k);
  expect(nodes).toHaveLength(size);
  expect(nodes.slice(0, GENZ_KEISTER[index - 1].size)).toEqual(genzKeister(index - 1).nodes);
  expect(nodes.every((x) => nodes.includes(-x))).toBe(true);
  for (let k = 0; k < exactDegree; k += 2) expect(moment(k)).toBeCloseTo(1, 10);
  expect(Math.abs(moment(exactDegree + 1) - 1)).toBeGreaterThan(1e-6);
});

test("Hermite polynomials agree with NumPy's hermeval over √k!", () => {
  const values = new Float64Array(6);
  hermite(1.3, 5, values);
  for (const [k, expected] of [1, 1.3, 0.487903679, -0.695246838, -0.874447426, 0.113463466].entries()) {
    expect(values[k]).toBeCloseTo(expected, 6);
  }
});

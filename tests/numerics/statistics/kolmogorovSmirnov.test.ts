import { expect, test } from "vitest";
import { normalCdf } from "../../../src/numerics/special/normalCdf.ts";
import { kolmogorovSmirnov } from "../../../src/numerics/statistics/kolmogorovSmirnov.ts";

test.each([1, -1])("it matches SciPy's kstest with the gap on either side (%d)", (sign) => {
  const samples = [0.3, -1.2, 0.3, 2.5, 0.9, -0.1].map((x) => sign * x);
  expect(kolmogorovSmirnov(samples, normalCdf)).toBeCloseTo(0.2935054960563044, 12);
});

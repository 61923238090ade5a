import { expect, test } from "vitest";
import { createPchip, pchipSlope, pchipValue } from "../../src/numerics/pchip.ts";

const uneven = createPchip([0, 1, 1.5, 4, 5, 7], [0, 0.1, 2, 2, 1, 1.2]);
const sharpTurn = createPchip([0, 1, 1.1], [0, 1, 0]);

// From SciPy's PchipInterpolator.
test.each([
  [0.3, 0.007876433121019108, 0.05411464968152867, uneven],
  [1.05, 0.16202229299363066, 2.1892356687898102, uneven],
  [2, 2, 0, uneven],
  [4.4, 1.648, -1.44, uneven],
  [6.5, 1.084375, 0.16875, uneven],
  [0.3, 0.657, 1.47, sharpTurn],
  [1.05, 0.6375, -12.25, sharpTurn],
])("at %d the value is %d and the slope %d", (x, value, slope, pchip) => {
  expect(pchipValue(pchip, x)).toBeCloseTo(value, 12);
  expect(pchipSlope(pchip, x)).toBeCloseTo(slope, 12);
});

test("two points give a straight line", () => {
  expect(pchipValue(createPchip([1, 5], [0, 2]), 2)).toBeCloseTo(0.5, 14);
});

import { expect, test } from "vitest";
import { nelderMead } from "../../src/numerics/nelderMead.ts";

test("it follows Rosenbrock's valley to (1, 1)", () => {
  const { point } = nelderMead(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1], 0.5);
  expect(point).toEqual([expect.closeTo(1, 7), expect.closeTo(1, 7)]);
});

import { expect, it } from "vitest";
import { fingerprintProblem } from "../../src/dispatch/problem/fingerprint.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { branch, bus, generator, gridOf, problemOf } from "./cases.ts";

const problem = problemOf(
  gridOf([bus(1, 50), bus(2)], [generator(1, 10), generator(2, 20)], [branch(1, 2)]),
  {
    loads: [
      { bus: 1, mw: [5] },
      { area: 1, factors: [2] },
    ],
    farms: [
      { bus: 1, replacesGenerators: false },
      { bus: 2, replacesGenerators: false },
    ],
    commitment: [
      { generator: 1, on: [true] },
      { generator: 2, on: [false] },
    ],
    units: [
      { generator: 1, initialMw: 0 },
      { generator: 2, rampUpMwPerHour: 3 },
    ],
    rampFractionPerHour: 0.5,
  },
);
const hex = (value: DispatchProblem) => Buffer.from(fingerprintProblem(value, [])).toString("hex");

/** A copy of a JSON value for each of its leaves, with that leaf changed. */
function mutations(value: unknown): unknown[] {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "string") return [`${value}!`];
  if (typeof value !== "object" || value === null) return [Number(value) + 1e-12];
  return Object.entries(value)
    .filter(([key]) => key !== "name")
    .flatMap(([key, child]) =>
      mutations(child).map((changed) => Object.assign(structuredClone(value), { [key]: changed })),
    );
}

it("changes with any one value, and with the order of the farms", () => {
  const variants = [
    problem,
    ...mutations(problem),
    { ...problem, farms: problem.farms.toReversed() },
  ] as DispatchProblem[];
  expect(variants.length).toBeGreaterThan(50);
  expect(new Set(variants.map(hex)).size).toBe(variants.length);
});

it("ignores bus names, the order of keyed lists and of keys, and absent settings", () => {
  const same = {
    ...problem,
    grid: { ...problem.grid, buses: problem.grid.buses.map((row) => ({ ...row, name: "Riverside" })) },
    loads: problem.loads.toReversed(),
    commitment: problem.commitment.toReversed(),
    units: [{ rampUpMwPerHour: 3, generator: 2, initialMw: undefined }, problem.units[0]],
  };
  expect(hex(same)).toBe(hex(problem));
  expect(hex(problem)).toHaveLength(64);
});

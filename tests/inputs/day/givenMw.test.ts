import { expect, it } from "vitest";
import type { Grid } from "../../../src/dispatch/problem/grid.ts";
import { applyGivenMw, type GivenMw } from "../../../src/inputs/day/givenMw.ts";
import type { StoredProblem } from "../../../src/inputs/day/storedProblem.ts";

const grid = { generators: ["COAL", "WIND", "SUN"].map((name) => ({ name, maxMw: 40 })) } as Grid;
const problem = {
  loadFactors: [1, 1],
  farms: [{ name: "hill", capacityMw: 9 }],
  sources: [{ name: "park", generator: 2 }],
  profiles: [2, 3].map((generator) => ({ generator, maxMw: [10, 10] })),
} as StoredProblem;

function apply(...given: Omit<GivenMw, "mw">[]) {
  const availableMw = Float64Array.of(1, 1, 2, 2);
  const { profiles } = applyGivenMw(
    problem,
    grid,
    given.map((one) => ({ ...one, mw: [7, 8] })),
    availableMw,
  );
  return { availableMw: [...availableMw], maxMw: profiles?.map(({ maxMw }) => maxMw[0]) };
}

it.each([{ source: 1 }, { name: "park" }, { name: "WIND" }, { generator: 2 }])(
  "gives the MW of %j to the source that stands for the generator",
  (choice) => {
    expect(apply(choice)).toEqual({ availableMw: [1, 1, 7, 8], maxMw: [10, 10] });
  },
);

it("gives those of a profile with no source to its bounds", () => {
  expect(apply({ generator: 3 })).toEqual({ availableMw: [1, 1, 2, 2], maxMw: [10, 7] });
});

it("refuses a source that is given by its name and by its generator", () => {
  expect(() => apply({ name: "park" }, { generator: 2 })).toThrow("mw[1]: source 1 is given twice");
});

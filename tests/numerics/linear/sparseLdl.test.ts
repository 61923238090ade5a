import { expect, it } from "vitest";
import { factoriseLdl, solveLdl } from "../../../src/numerics/linear/sparseLdl.ts";
import { createRandom } from "../../../src/numerics/sampling/random.ts";

type Entry = [number, number, number];

/** Makes b = A·x from a known x, and returns how far the solve is from x. */
function solveError(size: number, entries: Entry[]) {
  const ldl = factoriseLdl(size, entries);
  if (!ldl) return Infinity;
  const x = Array.from({ length: size }, (_, i) => Math.cos(i));
  const b = new Float64Array(size);
  for (const [i, j, value] of entries) {
    b[ldl.place[i]] += value * x[j];
    if (i !== j) b[ldl.place[j]] += value * x[i];
  }
  solveLdl(ldl, b);
  return Math.max(...x.map((value, i) => Math.abs(b[ldl.place[i]] - value)));
}

const edge = (i: number, j: number, weight: number): Entry[] => [
  [i, i, weight],
  [j, j, weight],
  [i, j, -weight],
];

it("solves a meshed network with some negative weights", () => {
  const random = createRandom(3);
  const entries: Entry[] = [[0, 0, 1]];
  for (let k = 1; k < 450; k++) {
    const i = 1 + (k % 299);
    entries.push(...edge(i, Math.floor(i * random.uniform()), k % 20 ? 1 + random.uniform() : -3));
  }
  expect(solveError(300, entries)).toBeLessThan(1e-9);
});

it("puts off a zero pivot", () => {
  expect(
    solveError(2, [
      [0, 0, 2],
      [0, 1, 1],
    ]),
  ).toBeLessThan(1e-15);
});

it("eliminates a star's leaves first, so that nothing fills in", () => {
  const star = Array.from({ length: 50 }, (_, leaf) => edge(0, leaf + 1, 1)).flat();
  expect(factoriseLdl(51, [[0, 0, 1], ...star])?.values).toHaveLength(50);
});

it("returns null for a singular matrix", () => {
  expect(factoriseLdl(3, [...edge(0, 1, 0.1), ...edge(1, 2, 0.7), ...edge(0, 2, 0.3)])).toBeNull();
});

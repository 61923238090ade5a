import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import * as installed from "../../src/numerics/special/stdlib.ts";

const BUNDLE = "dist/numerics/special/stdlib.js";

test("the built functions give the bits of the packages", async () => {
  const built = await import(pathToFileURL(BUNDLE).href);
  const { uniform } = createRandom(1);
  const valuesOf = ({ erfc, erfcinv, studentQuantile }: typeof installed, u: number) => [
    erfc(40 * u - 10),
    erfcinv(2 * u),
    erfcinv(u ** 40),
    studentQuantile(0.975, Math.ceil(1 / u)),
  ];
  const points = Array.from({ length: 500 }, uniform);
  expect(points.map((u) => valuesOf(built, u))).toEqual(points.map((u) => valuesOf(installed, u)));
});

test("the bundle needs no package, and ships with its licences", () => {
  expect(readFileSync(BUNDLE, "utf8")).not.toMatch(/^import |\brequire\(/m);
  expect(readFileSync(BUNDLE.replace(/js$/, "licenses.md"), "utf8")).toMatch(
    /The Stdlib Authors.*Apache License.*Sun Microsystems/s,
  );
});

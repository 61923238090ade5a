import { expect, test } from "vitest";
import { matchPath, namedPaths } from "../../src/web/newStudy/files/matchPaths.ts";

test("finds each path that a study file names, once", () => {
  const study = {
    name: "a.csv",
    grid: "../grid",
    notes: null,
    farms: [{ measurements: ["m.csv", { file: "n.csv", where: ["site=A"] }], powerCurve: "fitted" }],
    sources: [{ forecast: [{ file: "h.csv" }], actual: { file: "h.csv", column: "real" } }],
  };
  expect(namedPaths(study)).toEqual(["../grid", "m.csv", "n.csv", "h.csv"]);
});

test.each([
  ["../data/south/wind.csv", ["top/south/wind.csv"]],
  ["north\\wind.csv", ["top/north/wind.csv"]],
  ["wind.csv", ["top/north/wind.csv", "top/south/wind.csv"]],
  ["../../cases/grid.m", ["grid.m"]],
  ["../north/", ["top/north"]],
  [".", ["top"]],
  ["solar.csv", []],
])("matches %s by its end", (named, expected) => {
  expect(matchPath(named, ["grid.m", "top/north/wind.csv", "top/south/wind.csv"])).toEqual(expected);
});

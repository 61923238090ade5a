import { expect, it } from "vitest";
import { parseStudyFile } from "../../src/formats/studyFile/studyFile.ts";

const farm = { bus: 1, capacityMw: 10, measurements: ["a.csv"], powerCurve: "fitted" };
const parse = (changes: object, study = {}) =>
  parseStudyFile(Buffer.from(JSON.stringify({ grid: "g.m", farms: [{ ...farm, ...changes }], ...study })))
    .study;

it("takes a bare path for measurements, and numbers as markers of a missing value", () => {
  expect(
    parse({ measurements: ["a.csv", { file: "b.csv", missingValues: [-1, "x"] }] }).farms[0].measurements,
  ).toEqual([{ file: "a.csv" }, { file: "b.csv", missingValues: ["-1", "x"] }]);
});

it("takes a sheet, and one choice of rows without a list", () => {
  const measurements = [{ file: "a.xlsx", sheet: "2024", where: "site=A" }];
  expect(parse({ measurements }).farms[0].measurements).toEqual([{ ...measurements[0], where: ["site=A"] }]);
});

it.each([
  [
    /^farms\[0\]\.measurements\[0\]: .*"speedColum"/,
    { measurements: [{ file: "a.csv", speedColum: "v" }] },
    {},
  ],
  [
    /^farms\[0\]\.measurements\[0\]\.dateOrder: .*DAY_FIRST/,
    { measurements: [{ file: "a.csv", dateOrder: "dmy" }] },
    {},
  ],
  [/^farms\[0\]\.powerCurve: .*"column"/, { powerCurve: { file: "c.csv", column: "p" } }, {}],
  [/^farms\[0\]\.powerCurve\.fraction: /, { powerCurve: { speed: [1, 2] } }, {}],
  [/^farms\[0\]\.powerCurve: must be .* or "fitted"/, { powerCurve: "c.csv" }, {}],
  [
    /^farms\[0\]\.sigmaPower\.actual: /,
    { forecastSpeed: [5], sigmaPower: { forecast: { file: "f.csv" } } },
    {},
  ],
  [/^farms\[0\]\.sigmaLogSpeed: is for a forecast/, { sigmaLogSpeed: 0.1 }, {}],
  [/^farms\[0\]\.forecastSpeed: is needed/, { measurements: null }, {}],
  [/^farms\[0\]\.cutOutSpeed: is for/, { powerCurve: { file: "c.csv" }, cutOutSpeed: 20 }, {}],
  [/^loadFactors\.normalise: must say/, {}, { loadFactors: { file: "l.csv" } }],
  [/^loadFactors\[1\]: /, {}, { loadFactors: [1, "2"] }],
  [/^loads\[0\]\.mw: .*"normalise"/, {}, { loads: [{ bus: 1, mw: { file: "l.csv", normalise: "PEAK" } }] }],
])("refuses with %s", (message, changes, study) => {
  expect(() => parse(changes, study)).toThrow(message);
});

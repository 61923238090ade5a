import { expect, test } from "vitest";
import type { ModeCorrelation } from "../../../src/uncertainty/wind/dependence/modeDependence.ts";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";
import {
  buildWindField,
  labelCoordinates,
  type WindField,
  type WindFieldInput,
} from "../../../src/uncertainty/wind/windField.ts";
import { curve } from "./generatedWind.ts";

const model = forecastKlModel({
  forecastSpeed: [8, 9, 10],
  matern: { length: 5, nu: 1 },
  sigmaLogSpeed: 0.2,
  modes: 3,
});
const farm = { model, powerCurve: curve, capacityMw: 100 };
const build = (change: Partial<WindFieldInput>) =>
  buildWindField({ farms: [farm, farm, farm], sharedModes: [], modeCorrelations: [], hours: 3, ...change });
const pair = (a: number, b: number, ...correlations: number[]): ModeCorrelation => ({
  farms: [a, b],
  correlations,
});
const layout = (field: WindField) =>
  field.farms.map(({ modes }) => modes.flatMap((mode) => mode.coordinates));

function correlation(field: WindField, a: number, b: number, mode: number) {
  const [x, y] = [a, b].map((f) => field.farms[f].modes[mode]);
  return x.coordinates.reduce(
    (sum, c, i) => sum + x.weights[i] * (y.weights[y.coordinates.indexOf(c)] ?? 0),
    0,
  );
}

test("groups that overlap or are out of order share with the earliest farm", () => {
  const field = build({
    sharedModes: [
      { farms: [2, 1], modes: 2 },
      { farms: [2, 0], modes: 1 },
    ],
  });
  expect(layout(field)).toEqual([
    [0, 1, 2],
    [0, 3, 4],
    [0, 3, 5],
  ]);
  expect(labelCoordinates(field).map((label) => `${label.farm}:${label.mode}`)).toEqual([
    "0:0",
    "0:1",
    "0:2",
    "1:1",
    "1:2",
    "2:2",
  ]);
});

test("no farms have no coordinates", () => {
  expect(build({ farms: [] })).toEqual({ hours: 3, dimension: 0, farms: [] });
});

test("correlations are realised with unit variance, ±1 included, and unlisted ones are 0", () => {
  const modeCorrelations = [pair(1, 0, 0.6, -1), pair(1, 2, -0.3, 0.5), pair(0, 2, 0, -0.5, 1)];
  const field = build({ modeCorrelations });
  expect(labelCoordinates(field)).toHaveLength(9);
  for (const mode of [0, 1, 2]) {
    for (const {
      farms: [a, b],
      correlations,
    } of modeCorrelations) {
      expect(correlation(field, a, b, mode)).toBeCloseTo(correlations[mode] ?? 0, 12);
      expect(correlation(field, b, b, mode)).toBeCloseTo(1, 12);
    }
  }
});

test("a correlation with one farm holds for those that share the mode with it", () => {
  const field = build({
    sharedModes: [{ farms: [0, 2], modes: 1 }],
    modeCorrelations: [pair(1, 2, 0.6, 0.4), pair(0, 2, 1, 0.2)],
  });
  expect(field.dimension).toBe(8);
  expect([correlation(field, 0, 1, 0), correlation(field, 0, 1, 1), correlation(field, 0, 2, 1)]).toEqual(
    [0.6, 0, 0.2].map((value) => expect.closeTo(value, 12)),
  );
});

const sharing = [{ farms: [0, 1], modes: 1 }];
const withCurve = (speed: number[], fraction: number[]) => ({
  farms: [{ ...farm, powerCurve: { speed, fraction } }],
});

test.each<[string, string, Partial<WindFieldInput>]>([
  ["farms[0]", "3 hours, but the problem has 24", { hours: 24 }],
  ["farms[1].capacityMw", "not -5", { farms: [farm, { ...farm, capacityMw: -5 }] }],
  ["farms[0].powerCurve", "2 speeds but 1 fractions", withCurve([3, 4], [0])],
  ["farms[0].powerCurve.speed[1]", "3 follows 3", withCurve([3, 3], [0, 1])],
  ["farms[0].powerCurve.fraction[1]", "not 1650", withCurve([3, 12], [0, 1650])],
  ["sharedModes[0].modes", "keeps only 3", { sharedModes: [{ farms: [0, 1], modes: 4 }] }],
  ["sharedModes[0].farms[1]", "numbered 0 to 2", { sharedModes: [{ farms: [0, 3], modes: 1 }] }],
  ["sharedModes[0].farms", "farm 1 twice", { sharedModes: [{ farms: [1, 1], modes: 1 }] }],
  ["modeCorrelations[0].correlations", "covers 4 modes", { modeCorrelations: [pair(0, 1, 0, 0, 0, 0)] }],
  ["modeCorrelations[0].correlations[1]", "not 1.2", { modeCorrelations: [pair(0, 1, 0, 1.2)] }],
  [
    "modeCorrelations[0].correlations[0]",
    "share that mode",
    { sharedModes: sharing, modeCorrelations: [pair(0, 1, 0.6)] },
  ],
  [
    "modeCorrelations[1].correlations[0]",
    "already have 0.6",
    { sharedModes: sharing, modeCorrelations: [pair(0, 2, 0.6), pair(1, 2, 0.5)] },
  ],
  ["modeCorrelations", "mode 1", { modeCorrelations: [pair(0, 1, 0, 0.9), pair(1, 2, 0, 0.9)] }],
  ["modeCorrelations", "mode 0", { modeCorrelations: [pair(0, 1, 1), pair(1, 2, 0.1)] }],
])("%s is refused: %s", (field, text, change) => {
  expect(() => build(change)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(text),
      details: { code: "BAD_USER_INPUT", field },
    }),
  );
});

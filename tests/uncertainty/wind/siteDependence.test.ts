import { expect, test } from "vitest";
import { measuredModeCorrelations } from "../../../src/uncertainty/wind/dependence/measuredModeCorrelations.ts";
import type { ModeDependence } from "../../../src/uncertainty/wind/dependence/modeDependence.ts";
import { proposeSharedModes } from "../../../src/uncertainty/wind/dependence/proposeSharedModes.ts";
import {
  type MeasuredSite,
  type PairDependence,
  siteDependence,
} from "../../../src/uncertainty/wind/dependence/siteDependence.ts";
import { empiricalKlModel } from "../../../src/uncertainty/wind/speed/empiricalKlModel.ts";
import type { WindDay } from "../../../src/uncertainty/wind/speed/windDay.ts";
import { buildWindField } from "../../../src/uncertainty/wind/windField.ts";
import { autoregressiveDays, curve, mixNoise, noiseDays } from "./generatedWind.ts";

const site = (days: WindDay[], modes = 3) => ({
  name: "site",
  days,
  model: empiricalKlModel(days, { modes }),
});
const common = noiseDays(1500, 1);
const neighbour = (correlation: number, seed: number) =>
  autoregressiveDays(mixNoise(common, noiseDays(1500, seed), correlation));
const [home, near, opposite] = [neighbour(1, 2), neighbour(0.6, 3), neighbour(-0.95, 4)];

const fieldOf = (sites: MeasuredSite[], dependence: ModeDependence) =>
  buildWindField({
    farms: sites.map(({ model }) => ({ model, powerCurve: curve, capacityMw: 1 })),
    hours: 24,
    ...dependence,
  });

test("it recovers a known correlation on the days in common, whatever their order", () => {
  const [pair] = siteDependence([site(home.slice(100)), site(near.slice(0, 1400).reverse(), 2)]);
  expect(pair).toMatchObject({ sharedDays: 1300, correlations: Array(2).fill(expect.closeTo(0.6, 1)) });
  // Székely, Rizzo and Bakirov's formula for normals gives 0.55 at a correlation of 0.6.
  expect(pair.distanceCorrelations).toEqual(Array(2).fill(expect.closeTo(0.55, 1)));
});

test("sites with hardly a day in common are refused", () => {
  expect(() => siteDependence([site(home.slice(0, 50)), site(near.slice(47))])).toThrow(
    "3 complete days in common",
  );
});

test("sites that move against each other never share", () => {
  const pairs = siteDependence([site(home), site(opposite)]);
  expect(pairs[0].distanceCorrelations[0]).toBeGreaterThan(0.9);
  expect(proposeSharedModes(pairs, 0.8)).toEqual([]);
});

const scored = (a: number, b: number, ...scores: number[]): PairDependence => ({
  sites: [a, b],
  sharedDays: 100,
  distanceCorrelations: scores,
  correlations: scores,
});

test("only leading modes are shared, and only where every pair in the group is close", () => {
  expect(proposeSharedModes([scored(0, 1, 0.91, 0.84, 0.67, 0.9)], 0.8)).toEqual([
    { farms: [0, 1], modes: 2 },
  ]);
  expect(proposeSharedModes([scored(0, 1, 0.85), scored(0, 2, 0.3), scored(1, 2, 0.9)], 0.8)).toEqual([
    { farms: [1, 2], modes: 1 },
  ]);
  expect(
    proposeSharedModes([scored(0, 1, 0.9, 0.2), scored(0, 2, 0.9, 0.9), scored(1, 2, 0.9, 0.2)], 0.8),
  ).toEqual([
    { farms: [0, 1, 2], modes: 1 },
    { farms: [0, 2], modes: 2 },
  ]);
  expect(() => proposeSharedModes([], 80)).toThrow("threshold must be above 0 and at most 1");
});

test("consistent correlations are passed on as measured, for a site used twice too", () => {
  const sites = [site(home), site(near, 2), site(home)];
  const modeCorrelations = measuredModeCorrelations(sites);
  expect(modeCorrelations.map((pair) => pair.correlations)).toEqual(
    siteDependence(sites).map((pair) => pair.correlations),
  );
  expect(fieldOf(sites, { sharedModes: [], modeCorrelations }).dimension).toBe(8);
});

test("correlations that contradict each other are repaired", () => {
  // Each pair overlaps in a different third: 0 follows 1, 1 follows 2, and yet 2 opposes 0.
  const third = (days: WindDay[], i: number) => days.slice(500 * i, 500 * i + 500);
  const sites = [
    site([...third(home, 0), ...third(home, 2)]),
    site([...third(home, 0), ...third(home, 1)]),
    site([...third(home, 1), ...third(opposite, 2)]),
  ];
  const raw = siteDependence(sites).map(({ sites: farms, correlations }) => ({ farms, correlations }));
  expect(() => fieldOf(sites, { sharedModes: [], modeCorrelations: raw })).toThrow(
    "not positive semi-definite",
  );
  const modeCorrelations = measuredModeCorrelations(sites);
  expect(modeCorrelations.map((pair) => pair.correlations[0])).toEqual(
    [0.5, -0.5, 0.5].map((value) => expect.closeTo(value, 1)),
  );
  expect(fieldOf(sites, { sharedModes: [], modeCorrelations }).dimension).toBe(9);
});

test("measured correlations compose with shared modes", () => {
  const sites = [site(home), site(opposite), site(near)];
  const sharedModes = [{ farms: [2, 0], modes: 1 }];
  const modeCorrelations = measuredModeCorrelations(sites, sharedModes);
  expect(modeCorrelations[1].correlations.slice(0, 2)).toEqual([1, expect.closeTo(0.6, 1)]);
  expect(fieldOf(sites, { sharedModes, modeCorrelations }).dimension).toBe(8);
});

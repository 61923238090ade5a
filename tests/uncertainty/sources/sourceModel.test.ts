import { describe, expect, test } from "vitest";
import { dotInOrder } from "../../../src/numerics/linear/dot.ts";
import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { normalQuantile } from "../../../src/numerics/special/normalQuantile.ts";
import { mean } from "../../../src/numerics/statistics/sampleMoments.ts";
import { compileField } from "../../../src/uncertainty/field/compileField.ts";
import { drawMw } from "../../../src/uncertainty/field/drawMw.ts";
import { withSources } from "../../../src/uncertainty/field/sourceField.ts";
import { marginValue } from "../../../src/uncertainty/margins/margins.ts";
import { scoreSources } from "../../../src/uncertainty/scoring/scoreSources.ts";
import { crpsOfSorted } from "../../../src/uncertainty/scoring/scoreTally.ts";
import { fitSourceModel, type SourceModel } from "../../../src/uncertainty/sources/model/sourceModel.ts";
import type { QuantileSource, Source } from "../../../src/uncertainty/sources/source.ts";
import { forecastKlModel } from "../../../src/uncertainty/wind/speed/forecastKlModel.ts";
import { buildWindField } from "../../../src/uncertainty/wind/windField.ts";
import { centralDifferences } from "../../estimators/formulaSimulator.ts";
import { generatedSources, LAG_CORRELATION, TRUE_MW } from "../../support/generatedSources.ts";

const fitted = (sources: Source[], day: number, more = {}) =>
  fitSourceModel({ sources, day, hours: 24, mostModes: 512, ...more });
const mapOf = (model: SourceModel) =>
  compileField(withSources({ hours: model.hours, dimension: 0, farms: [] }, model));

function correlation({ sources }: SourceModel, [a, hourA]: number[], [b, hourB]: number[]) {
  const terms = sources[a].modes.flatMap((x) =>
    sources[b].modes.map((y) => x.shape[hourA] * y.shape[hourB] * dotInOrder(x.weights, y.weights)),
  );
  return terms.reduce((sum, term) => sum + term, 0);
}

describe("a model learned from history", () => {
  const DAY = 360;
  const sources = generatedSources(["WIND", "SOLAR", "LOAD"], DAY + 2);
  const model = fitted(sources, DAY, { varianceFraction: 1 });

  test.each([0, 1, 2])("recovers the margins of source %i", (s) => {
    const { kind, forecastMw } = sources[s];
    for (const score of [-1.645, 0, 1.645]) {
      const misses = [8, 9, 10, 11, 12, 13, 14, 15, 16].map((hour) => {
        const truth = (at: number) => TRUE_MW[kind](forecastMw[DAY * 24 + hour], at);
        return (
          Math.abs(marginValue(model.sources[s].margins, hour, score) - truth(score)) /
          (truth(1.645) - truth(-1.645))
        );
      });
      expect(mean(misses), `as a share of the 90% band, at ${score}`).toBeLessThan(0.1);
    }
  });

  test("recovers the correlations between hours and between sources, nights notwithstanding", () => {
    for (const lag of [0, 1, 4]) {
      for (const [a, b] of [
        [0, 0],
        [1, 1],
        [2, 2],
        [0, 1],
        [0, 2],
        [1, 2],
      ]) {
        const truth = (a === b ? 1 : 0.5) * LAG_CORRELATION ** lag;
        expect(Math.abs(correlation(model, [a, 10], [b, 10 + lag]) - truth), `${[a, b, lag]}`).toBeLessThan(
          0.07,
        );
      }
    }
  });

  test("keeps 95% of the variance, and still gives every hour a variance of 1", () => {
    const truncated = fitted(sources, DAY);
    expect(truncated.varianceFraction).toBeGreaterThanOrEqual(0.95);
    expect(truncated.eigenvalues.length).toBeLessThan(0.6 * model.eigenvalues.length);
    for (const s of [0, 1, 2])
      for (let hour = 0; hour < 24; hour++)
        expect(correlation(truncated, [s, hour], [s, hour])).toBeCloseTo(1, 6);
  });

  test("is the same whatever happened on the day or after it, and whatever is forecast after it", () => {
    const changed = sources.map((source) => ({
      ...source,
      actualMw: source.actualMw.map((mw, t) => (t >= 40 * 24 ? 1 : mw)),
      forecastMw: source.forecastMw.map((mw, t) => (t >= 41 * 24 ? 1 : mw)),
    }));
    expect(fitted(changed, 40)).toEqual(fitted(sources, 40));
    expect(fitted(changed, 41).eigenvalues).not.toEqual(fitted(sources, 41).eigenvalues);
  });

  test("gives nothing at night, and stays within the bounds however far out ξ is", () => {
    const map = mapOf(model);
    const mw = new Float64Array(72);
    for (const size of [-50, 3, 50]) {
      map.availableMw(new Float64Array(map.dimension).fill(size), mw);
      expect([...mw.subarray(24, 30)]).toEqual([0, 0, 0, 0, 0, 0]);
      expect(Math.min(...mw)).toBe(0);
      expect(Math.max(...mw.subarray(0, 48))).toBeLessThanOrEqual(100);
    }
  });

  test("copes with gaps, a late start and a forecast that is always right", () => {
    const random = createRandom(1);
    const [gappy, late, exact] = generatedSources(["WIND", "LOAD", "WIND"], 121, 0.8);
    const awkward = fitted(
      [
        { ...gappy, actualMw: gappy.actualMw.map((mw) => (random.uniform() < 0.3 ? Number.NaN : mw)) },
        { ...late, actualMw: late.actualMw.fill(Number.NaN, 0, 80 * 24) },
        { ...exact, actualMw: exact.forecastMw },
        { ...sources[1], actualMw: sources[1].forecastMw },
      ],
      120,
    );
    expect(Math.abs(correlation(awkward, [0, 12], [1, 12]) - 0.8)).toBeLessThan(0.15);
    expect(awkward.sources.slice(2).map(({ modes }) => modes)).toEqual([[], []]);
    const mw = drawMw(mapOf(awkward), 1, "")();
    expect(mw.subarray(48, 72)).toEqual(exact.forecastMw.subarray(120 * 24));
    expect(mw.subarray(72)).toEqual(sources[1].forecastMw.subarray(120 * 24, 121 * 24));
  });

  test("keeps a source that is unlike all the others", () => {
    const alike = generatedSources(new Array(12).fill("LOAD"), 41, 0.9999);
    const many = fitted([...alike, ...generatedSources(["LOAD"], 41, 0, 2)], 40, { varianceFraction: 0.9 });
    expect(Math.abs(correlation(many, [0, 12], [12, 12]))).toBeLessThan(0.3);
  });

  test("covers two days, whose errors here are independent", () => {
    const long = fitted([sources[2]], DAY, { hours: 48 });
    expect(correlation(long, [0, 30], [0, 31])).toBeGreaterThan(0.8);
    expect(Math.abs(correlation(long, [0, 23], [0, 24]))).toBeLessThan(0.15);
  });

  test("says how much history it needs", () => {
    expect(() => fitted(sources, 13)).toThrow(/"wind 0" has too little history.*needs 14 days.*it has 13/);
    expect(fitted(sources, 14).eigenvalues.length).toBeGreaterThan(0);
  });

  test("follows farms in the MW, and pulls a gradient back", () => {
    const farm = {
      model: forecastKlModel({
        forecastSpeed: new Array(24).fill(8),
        matern: { length: 6, nu: 0.5 },
        sigmaLogSpeed: 0.1,
        modes: 2,
      }),
      powerCurve: { speed: [3, 13, 25], fraction: [0, 1, 1] },
      capacityMw: 50,
    };
    const farms = buildWindField({ farms: [farm], hours: 24, sharedModes: [], modeCorrelations: [] });
    const map = compileField(JSON.parse(JSON.stringify(withSources(farms, model))));
    const random = createRandom(2);
    const [xi, prices] = [map.dimension, 96].map((length) => Float64Array.from({ length }, random.normal));
    const mwAt = (from: typeof map, at: Float64Array) => {
      const mw = new Float64Array(from.sources * 24);
      from.availableMw(at, mw);
      return [...mw];
    };
    expect(mwAt(map, xi)).toEqual([...mwAt(compileField(farms), xi), ...mwAt(mapOf(model), xi.subarray(2))]);
    const gradient = new Float64Array(map.dimension);
    map.pullBack(xi, prices, gradient);
    for (const [j, slope] of centralDifferences(
      (at) => dotInOrder(mwAt(map, at), [...prices]),
      xi,
      1e-6,
    ).entries())
      expect(gradient[j]).toBeCloseTo(slope, 4);
  });
});

describe("a vendor's quantiles", () => {
  const vendor = (name: string, levels = [10, 40, 50]): QuantileSource => ({
    name,
    kind: "WIND",
    capacityMw: 60,
    quantiles: [0.1, 0.5, 0.9].map((p, i) => ({ p, mw: new Array(24).fill(levels[i]) })),
    matern: { length: 5, nu: 0.5 },
  });

  test("are met by the scenarios, within the bounds", () => {
    const next = drawMw(mapOf(fitted([vendor("a")], 0)), 1, "");
    const sample = Float64Array.from({ length: 2048 }, () => next()[7]).sort();
    for (const [p, mw] of [
      [0.1, 10],
      [0.5, 40],
      [0.9, 50],
    ])
      expect(sample.filter((value) => value < mw).length / 2048).toBeCloseTo(p, 1.7);
    expect([sample[0], sample[2047]]).toEqual([0, 60]);
  });

  test("depend on each other by the kernel and the stated correlation", () => {
    const correlations = [{ sources: ["a", "b"], correlation: -0.6 }];
    const model = fitted(
      ["a", "b", "c"].map((name) => vendor(name)),
      0,
      { correlations, varianceFraction: 1 },
    );
    expect(correlation(model, [0, 3], [0, 8])).toBeCloseTo(Math.exp(-1), 6);
    expect(correlation(model, [0, 3], [1, 8])).toBeCloseTo(-0.6 * Math.exp(-1), 6);
    expect(correlation(model, [0, 3], [2, 3])).toBeCloseTo(0, 6);
  });

  test("are refused if they fall, pass the capacity, or cannot all be so correlated", () => {
    expect(() => fitted([vendor("a", [50, 40, 10])], 0)).toThrow(/sources\[0\].quantiles fall in hour 0/);
    expect(() => fitted([vendor("a", [10, 40, 70])], 0)).toThrow(
      /quantiles\[2\].mw\[0\] must be from 0 to the capacity/,
    );
    const correlations = [{ sources: ["a", "b", "c"], correlation: -0.9 }];
    expect(() =>
      fitted(
        ["a", "b", "c"].map((name) => vendor(name)),
        0,
        { correlations },
      ),
    ).toThrow(/cannot all hold/);
  });
});

describe("scores", () => {
  const settings = { fromDay: 100, endDay: 200, refitDays: 50, mostModes: 512 };

  test("CRPS is that of the normal distribution", () => {
    const values = Float64Array.from({ length: 4000 }, (_, i) => normalQuantile((i + 0.5) / 4000));
    expect(crpsOfSorted(values, 0)).toBeCloseTo((Math.SQRT2 - 1) / Math.sqrt(Math.PI), 5);
  });

  test("show bands that hold as often as they say, and count no night", () => {
    const scores = scoreSources({ ...settings, sources: generatedSources(["WIND", "SOLAR", "LOAD"], 200) });
    expect(scores.bySource.map(({ hour }) => hour.count)).toEqual([2400, 1100, 2400]);
    for (const { held } of [scores.overall.hour, scores.overall.dayTotal, scores.netLoad.hour])
      for (const [i, level] of [0.5, 0.8, 0.9].entries())
        expect(Math.abs(held[i] - level)).toBeLessThan(0.07);
    for (const share of scores.overall.rankHistogram) expect(Math.abs(share - 0.1)).toBeLessThan(0.025);
    expect(scores.overall.crps).toBeLessThan(1.02 * scores.overall.pastErrorsCrps);
  });

  test("show a model that was taken by surprise", () => {
    const [load] = generatedSources(["LOAD"], 102);
    const actualMw = load.actualMw.map((mw, t) => (t >= 2400 ? 2 * mw : mw));
    const { overall } = scoreSources({ ...settings, endDay: 101, sources: [{ ...load, actualMw }] });
    expect(overall.hour).toEqual({ count: 24, held: [0, 0, 0] });
    expect(overall.rankHistogram[9]).toBe(1);
  });
});

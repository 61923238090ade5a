import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dotInOrder } from "../../../src/numerics/linear/dot.ts";
import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { normalCdf } from "../../../src/numerics/special/normalCdf.ts";
import { mean } from "../../../src/numerics/statistics/sampleMoments.ts";
import { compileField } from "../../../src/uncertainty/field/compileField.ts";
import { quantileBands } from "../../../src/uncertainty/wind/quantileBands.ts";
import { sampleScenarios } from "../../../src/uncertainty/wind/sampleScenarios.ts";
import { compareWithDays } from "../../../src/uncertainty/wind/speed/compareWithDays.ts";
import { empiricalKlModel, rebuildDay } from "../../../src/uncertainty/wind/speed/empiricalKlModel.ts";
import { buildWindField } from "../../../src/uncertainty/wind/windField.ts";
import { centralDifferences } from "../../estimators/formulaSimulator.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { autoregressiveDays, curve, noiseDays } from "./generatedWind.ts";

const rayleigh = (p: number) => 9 * Math.sqrt(-Math.log(1 - p));
const days = autoregressiveDays(noiseDays(1500, 1), 10, 1).map(({ date, speeds }) => ({
  date,
  speeds: speeds.map((speed) => rayleigh(normalCdf(Math.log(speed / 8)))),
}));
const model = empiricalKlModel(days, { modes: 3, transform: "NORMAL_SCORES" });

test("three modes keep the whole of Rayleigh's margins, in speed and in power", () => {
  for (const { p, speeds, powerFractions } of quantileBands(model, [0.1, 0.5, 0.9], {
    speed: [0, 100],
    fraction: [0, 1],
  })) {
    expect(Math.abs(mean(speeds) / rayleigh(p) - 1)).toBeLessThan(0.04);
    expect(powerFractions?.[5]).toBeCloseTo(speeds[5] / 100, 9);
  }
});

test("a study's farm has the model's scenarios, and their gradient", () => {
  const farms = [{ model, powerCurve: curve, capacityMw: 1 }];
  const map = compileField(buildWindField({ farms, hours: 24, sharedModes: [], modeCorrelations: [] }));
  const [{ xi, powerFractions }] = sampleScenarios(model, { count: 1, seed: 3, powerCurve: curve });
  const mwAt = (at: Float64Array) => {
    const mw = new Float64Array(24);
    map.availableMw(at, mw);
    return [...mw];
  };
  const point = Float64Array.from(xi);
  expect(mwAt(point)).toEqual(powerFractions?.map((share) => expect.closeTo(share, 10)));
  const prices = Array.from({ length: 24 }, createRandom(1).normal);
  const gradient = new Float64Array(3);
  map.pullBack(point, Float64Array.from(prices), gradient);
  const slopes = [...centralDifferences((at) => dotInOrder(mwAt(at), prices), point, 1e-7)];
  expect([...gradient]).toEqual(slopes.map((slope) => expect.closeTo(slope, 5)));
});

test("all 24 modes rebuild a day", () => {
  expect(rebuildDay(days, "day 7", 24, "NORMAL_SCORES")).toEqual(
    days[7].speeds.map((speed) => expect.closeTo(speed, 8)),
  );
});

describe.skipIf(!hasPublicData)("on six measured years", () => {
  test("normal scores give the measured capacity factor and top speed, and the logarithm does not", () => {
    const rows = readFileSync(publicPath("wind/windspeed_data.csv"), "utf8").trim().split("\n").slice(1);
    const measured = Array.from({ length: Math.floor(rows.length / 24) }, (_, day) => ({
      date: `${day}`,
      speeds: rows.slice(24 * day, 24 * day + 24).map((row) => Number(row.split(",")[1])),
    }));
    const [scores, logarithm] = (["NORMAL_SCORES", "LOGARITHM"] as const).map((transform) =>
      compareWithDays(empiricalKlModel(measured, { transform }), measured),
    );
    expect(scores.modelled.capacityFactor).toBeCloseTo(scores.measured.capacityFactor, 2);
    expect(Math.abs(scores.modelled.topSpeed / scores.measured.topSpeed - 1)).toBeLessThan(0.2);
    expect(logarithm.modelled.capacityFactor).toBeLessThan(logarithm.measured.capacityFactor - 0.03);
    expect(logarithm.modelled.topSpeed).toBeGreaterThan(2 * logarithm.measured.topSpeed);
  });
});

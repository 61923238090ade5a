import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { createRandom, type Random } from "../../src/numerics/sampling/random.ts";
import { type Matern, maternCorrelation } from "../../src/uncertainty/kl/matern.ts";
import { compilePowerCurve } from "../../src/uncertainty/wind/power/powerCurve.ts";
import { loadShape, POWER_CURVE, SEED, SIGMA_LOG_SPEED, SITES } from "./assumptions.ts";
import { csv } from "./csv.ts";
import { PEAK_MW_BY_AREA } from "./syntheticCase.ts";

const YEARS = [2020, 2021, 2022, 2023, 2024];
const JANUARY_HOURS = 31 * 24;
const STUDY_DAY = Date.UTC(2025, 0, 15);
const SITE_CORRELATION = 0.6;
const CLIMATE_SIGMA = 0.42;
const RIDGE_RATED_MW = 500;

const curve = compilePowerCurve(POWER_CURVE);
const [ridge, valley] = SITES;

/** The small synthetic tables that the docs walk through, by file name. */
export function measurementFiles(): Record<string, string> {
  const random = createRandom(SEED, "measurements");
  const noise = (): number[] => Array.from({ length: JANUARY_HOURS }, () => random.normal());
  const [ridgeProcess, valleyProcess] = [ridge, valley].map(({ matern }) => maternProcess(matern));
  const speeds = (median: number, field: number[]): number[] =>
    field.map(
      (z, hour) => median * Math.exp(CLIMATE_SIGMA * z + 0.06 * Math.cos(((hour - 2) * Math.PI) / 12)),
    );

  const januaries = YEARS.map((year) => {
    const common = noise();
    const mixed = noise().map(
      (own, i) => SITE_CORRELATION * common[i] + Math.sqrt(1 - SITE_CORRELATION ** 2) * own,
    );
    return {
      start: Date.UTC(year, 0),
      ridge: speeds(8.2, ridgeProcess(common)),
      valley: speeds(7.6, valleyProcess(mixed)),
    };
  });
  const forecasts = januaries.slice(-3).flatMap(({ start, ridge: actual }) => {
    const errors = ridgeProcess(noise());
    const mw = (speed: number): string => (RIDGE_RATED_MW * curve.fraction(speed)).toFixed(1);
    return actual.map((speed, hour) => [
      time(start, hour),
      mw(speed * Math.exp(-SIGMA_LOG_SPEED * errors[hour])),
      mw(speed),
    ]);
  });
  const areaShapes = [-0.5, 0, 0.5].map((shift) => loadShape(shift));

  return {
    "ridge.csv": csv(
      "time,wind speed (m/s),power (MW)",
      januaries.flatMap(({ start, ridge: hourly }) =>
        meteredMw(hourly, random).map((mw, hour) => [
          time(start, hour),
          hourly[hour].toFixed(2),
          mw.toFixed(1),
        ]),
      ),
    ),
    "valley.csv": csv(
      "time,wind speed (m/s)",
      januaries.flatMap(({ start, valley: hourly }) =>
        hourly.map((speed, hour) => [time(start, hour), speed.toFixed(2)]),
      ),
    ),
    "power-curve.csv": csv(
      "wind speed (m/s),power (kW)",
      POWER_CURVE.speed.map((speed, i) => [speed, Math.round(4000 * POWER_CURVE.fraction[i])]),
    ),
    "forecast-and-actual.csv": csv("time,forecast (MW),actual (MW)", forecasts),
    "forecast-speed.csv": csv(
      "time,ridge wind speed (m/s),valley wind speed (m/s)",
      ridge.forecastSpeed.map((speed, hour) => [time(STUDY_DAY, hour), speed, valley.forecastSpeed[hour]]),
    ),
    "area-load.csv": csv(
      "time,area 1 (MW),area 2 (MW),area 3 (MW)",
      areaShapes[0].map((_, hour) => [
        time(STUDY_DAY, hour),
        ...PEAK_MW_BY_AREA.map((peak, area) => (peak * areaShapes[area][hour]).toFixed(1)),
      ]),
    ),
  };
}

/** Turns a month of white noise into a Gaussian process of unit variance with this kernel. */
function maternProcess(matern: Matern): (noise: number[]) => number[] {
  const byLag = Array.from({ length: JANUARY_HOURS }, (_, lag) => maternCorrelation(matern, lag));
  const covariance = new Matrix(byLag.map((_, i) => byLag.map((_, j) => byLag[Math.abs(i - j)])));
  const factor = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  return (noise) => factor.mmul(Matrix.columnVector(noise)).to1DArray();
}

/** What the farm's meter shows: the curve with scatter, and spells of some hours of outage or curtailment. */
function meteredMw(speeds: number[], random: Random): number[] {
  let cap = 1;
  return speeds.map((speed) => {
    const draw = random.uniform();
    if (cap < 1) cap = draw < 0.12 ? 1 : cap;
    else if (draw < 0.006) cap = 0;
    else if (draw < 0.03) cap = draw < 0.018 ? 0.4 : 0.6;
    const acrossFarm = Math.min(speed * (1 + 0.03 * random.normal()), 25);
    return speed > 25
      ? 0
      : RIDGE_RATED_MW * Math.min(cap, curve.fraction(acrossFarm)) * (1 + 0.004 * random.normal());
  });
}

function time(start: number, hour: number): string {
  return new Date(start + hour * 3_600_000).toISOString().slice(0, 16).replace("T", " ");
}

import type { PowerCurve } from "../../src/uncertainty/wind/power/powerCurve.ts";

export const SEED = 118;

export const round = (value: number, digits: number): number => Number(value.toFixed(digits));

const byHour = (value: (hour: number) => number): number[] =>
  Array.from({ length: 24 }, (_, hour) => value(hour));

/** A winter weekday with a morning and a higher evening peak, at 1 in its peak hour. */
export function loadShape(shiftHours = 0): number[] {
  const raw = byHour((hour) => {
    const bump = (centre: number, width: number): number =>
      Math.exp((Math.cos(((hour - shiftHours - centre) * Math.PI) / 12) - 1) * (12 / Math.PI / width) ** 2);
    return 0.64 + 0.17 * bump(8, 1.9) + 0.17 * bump(12.5, 3.2) + 0.33 * bump(18.5, 2.7);
  });
  return raw.map((value) => round(value / Math.max(...raw), 3));
}

const curveSpeeds = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/** Cubic in light winds, and rounded into rated power as a farm's many turbines reach it one by one. */
const output = (speed: number): number => Math.tanh(((speed ** 3 - 27) / 10.9 ** 3) ** 1.5) ** (1 / 1.5);

export const POWER_CURVE: PowerCurve = {
  speed: [...curveSpeeds, 25],
  fraction: [...curveSpeeds.map((speed) => round(output(speed) / output(15), 3)), 1],
};

const forecast = (mean: number, swing: number, peakHour: number, risePerDay: number): number[] =>
  byHour((hour) =>
    round(mean + swing * Math.cos(((hour - peakHour) * Math.PI) / 12) + risePerDay * (hour / 23 - 0.5), 1),
  );

/** Two neighbours and a far site, on the Matérn kernels of Safta et al. (arXiv 1508.05176). */
export const SITES = [
  { name: "Ridge", matern: { length: 11.15, nu: 0.57 }, forecastSpeed: forecast(8.4, 0.9, 2, 1.2) },
  { name: "Valley", matern: { length: 11.4, nu: 0.56 }, forecastSpeed: forecast(8, 0.8, 3, 1.5) },
  { name: "Coast", matern: { length: 9.79, nu: 0.78 }, forecastSpeed: forecast(7.7, 1.3, 16, -0.8) },
];

export const SIGMA_LOG_SPEED = 0.14;

import type { Connection } from "./exampleStudy.ts";
import { PEAK_MW_BY_AREA } from "./syntheticCase.ts";

/** The ridge and the valley, with every input read from or fitted to the generated tables. */
export function measuredStudy(grid: string, [ridge, valley]: Connection[]): object {
  const date = "2025-01-15";
  const farm = (name: string, { bus, capacityMw }: Connection, powerCurve: unknown): object => ({
    name,
    bus,
    capacityMw,
    measurements: [`${name.toLowerCase()}.csv`],
    months: [1],
    powerCurve,
    forecastSpeed: { file: "forecast-speed.csv", column: `${name.toLowerCase()} wind speed`, date },
    matern: "fitted",
    sigmaPower: {
      forecast: { file: "forecast-and-actual.csv", column: "forecast" },
      actual: { file: "forecast-and-actual.csv", column: "actual" },
    },
    modes: 6,
  });
  return {
    name: "From measurements: synthetic 118-bus grid",
    operatingDate: date,
    grid,
    loads: PEAK_MW_BY_AREA.map((_, i) => ({
      area: i + 1,
      mw: { file: "area-load.csv", column: `area ${i + 1}`, date },
    })),
    farms: [farm("Ridge", ridge, "fitted"), farm("Valley", valley, { file: "power-curve.csv" })],
    sharedModes: { threshold: 0.8 },
    modeCorrelations: "measured",
    method: { sparseGrid: { level: 3 } },
  };
}

import type { Connection } from "./exampleStudy.ts";

/** The ridge as a source in MW, on a day late in its history. */
export function sourcesStudy(grid: string, { bus, capacityMw }: Connection): object {
  const table = (column: string): object => ({ file: "forecast-and-actual.csv", column });
  return {
    name: "From forecasts in MW: synthetic 118-bus grid",
    operatingDate: "2024-01-25",
    grid,
    loadFactors: { file: "area-load.csv", total: true, date: "2025-01-15", normalise: "PEAK" },
    sources: [
      { name: "Ridge", kind: "WIND", bus, capacityMw, forecast: table("forecast"), actual: table("actual") },
    ],
  };
}

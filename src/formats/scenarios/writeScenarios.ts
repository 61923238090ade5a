import { csvRow } from "../text/csvRow.ts";

/** Equally likely scenarios, numbered from 1, as the table that `readScenarios` reads. `next` gives each one's MW. */
export function writeScenarios(
  names: string[],
  hours: number,
  count: number,
  next: () => Float64Array,
): string {
  const lines = [csvRow(["scenario", "hour", ...names])];
  for (let scenario = 1; scenario <= count; scenario++) {
    const mw = next();
    for (let hour = 0; hour < hours; hour++) {
      // To the watt, which keeps the noise of rounding out of the file.
      lines.push(
        csvRow([scenario, hour, ...names.map((_, s) => Math.round(mw[s * hours + hour] * 1e6) / 1e6)]),
      );
    }
  }
  return lines.join("");
}

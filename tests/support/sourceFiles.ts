import type { HistorySource } from "../../src/uncertainty/sources/source.ts";

/** The histories as one table, from the start of 2021, with a forecast and an actual column for each. */
export function historyCsv(
  sources: HistorySource[],
  fromDay = 0,
  endDay = sources[0].forecastMw.length / 24,
) {
  const header = ["time", ...sources.flatMap(({ name }) => [`${name} ahead`, `${name} real`])];
  const rows = Array.from({ length: 24 * (endDay - fromDay) }, (_, i) => {
    const t = 24 * fromDay + i;
    const time = new Date(Date.UTC(2021, 0, 1, t)).toISOString().slice(0, 16);
    return [
      time,
      ...sources.flatMap(({ forecastMw, actualMw }) => [forecastMw[t].toFixed(3), actualMw[t].toFixed(3)]),
    ];
  });
  return [header, ...rows].join("\n");
}

/** As `startStudyFile` and `drawScenarios` take it. */
export const studyFileInput = (study: object, files: Record<string, string>) => ({
  study: { path: "day.study.json", file: { text: JSON.stringify(study) } },
  files: Object.entries(files).map(([path, text]) => ({ path, file: { text } })),
});

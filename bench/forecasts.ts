// Scores the learned model on public forecasts, refitted every day, and times a fit of 100 sources.
import { scoreSources } from "../src/uncertainty/scoring/scoreSources.ts";
import type { Coverage } from "../src/uncertainty/scoring/scores.ts";
import { fitSourceModel } from "../src/uncertainty/sources/model/sourceModel.ts";
import type { SourceKind } from "../src/uncertainty/sources/source.ts";
import { generatedSources } from "../tests/support/generatedSources.ts";
import { caisoLoad, caisoSolar, ercotLoad, rtsWind } from "../tests/support/publicForecasts.ts";
import { hasPublicData } from "../tests/support/referenceFiles.ts";

const SETTINGS = { mostModes: 512 };
const failures: string[] = [];
const check = (what: string, holds: boolean) => holds || failures.push(what);

const kinds = Array.from({ length: 100 }, (_, i): SourceKind => (["WIND", "SOLAR", "LOAD"] as const)[i % 3]);
const seconds = [91, 182, 365].map((days) => {
  const sources = generatedSources(kinds, days + 1);
  const start = process.cpuUsage();
  const { eigenvalues, varianceFraction } = fitSourceModel({ ...SETTINGS, sources, day: days, hours: 24 });
  const spent = process.cpuUsage(start).user / 1e6;
  console.log(
    `100 sources, ${days} days: ${spent.toFixed(1)} CPU s, ${eigenvalues.length} modes holding ${varianceFraction.toFixed(3)}`,
  );
  return spent;
});
const peakMb = process.resourceUsage().maxRSS / 1024;
console.log(`Peak memory: ${peakMb.toFixed(0)} MB\n`);
check("twice the days take at most 2.3 times as long", seconds[2] <= 2.3 * seconds[1]);
check("a fit takes under 1 GB", peakMb < 1024);

const SETS = [
  {
    name: "RTS-GMLC wind",
    read: rtsWind,
    from: "2020-04-01",
    hours: [0.87, 0.93],
    totals: 0.85,
    crps: 0.092,
  },
  { name: "CAISO solar", read: caisoSolar, from: "2013-08-30", hours: [0.86, 0.94] },
  { name: "CAISO load", read: caisoLoad, from: "2014-08-30", hours: [0.86, 0.94] },
  { name: "ERCOT load", read: ercotLoad, from: "2017-03-03", hours: [0.86, 0.94] },
];
const percent = (share: number) => (100 * share).toFixed(1);
const widest = ({ held }: Coverage) => percent(held[2]);

if (!hasPublicData) console.log("Skipped: the public forecasts are not in public-data.");
else {
  console.log(
    "| data | days | hours: 50, 80, 90% | day's total | net load | ramps | CRPS | past errors' CRPS |",
  );
  for (const { name, read, from, hours, totals = 0, crps = 1 } of SETS) {
    const { sources, days, dayOf } = read();
    const scores = scoreSources({ ...SETTINGS, sources, fromDay: dayOf(from), endDay: days, refitDays: 1 });
    const { overall, netLoad } = scores;
    const cells = [name, scores.days.length, overall.hour.held.map(percent).join(", ")];
    cells.push(...[overall.dayTotal, netLoad.hour, overall.ramp].map(widest));
    console.log(`| ${[...cells, overall.crps.toFixed(4), overall.pastErrorsCrps.toFixed(4)].join(" | ")} |`);
    check(`${name}: hours held`, overall.hour.held[2] >= hours[0] && overall.hour.held[2] <= hours[1]);
    check(`${name}: totals held`, overall.dayTotal.held[2] >= totals);
    check(`${name}: CRPS`, overall.crps <= Math.min(crps, 1.02 * overall.pastErrorsCrps));
  }
}
for (const failure of failures) console.error(`Missed: ${failure}`);
if (failures.length > 0) process.exitCode = 1;

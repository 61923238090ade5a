// npx tsx bench/forecasts.ts [fit] [rts] [caiso-solar] [caiso-load] [ercot]
// Scores the learned model on public forecasts, refitted every day, and times a fit of 100 sources.
import { scoreSources } from "../src/uncertainty/scoring/scoreSources.ts";
import type { Coverage } from "../src/uncertainty/scoring/scores.ts";
import { fitSourceModel } from "../src/uncertainty/sources/model/sourceModel.ts";
import type { SourceKind } from "../src/uncertainty/sources/source.ts";
import { generatedSources } from "../tests/support/generatedSources.ts";
import {
  caisoLoad,
  caisoSolar,
  ercotLoad,
  type PublicForecasts,
  rtsWind,
} from "../tests/support/publicForecasts.ts";
import { chosenCases, cpuSeconds, exitWithoutPublicData, peakMb, report, show, target } from "./harness.ts";

const SETTINGS = { mostModes: 512 };

function fitMany() {
  const kinds = Array.from(
    { length: 100 },
    (_, i): SourceKind => (["WIND", "SOLAR", "LOAD"] as const)[i % 3],
  );
  const seconds = [91, 182, 365].map((days) => {
    const sources = generatedSources(kinds, days + 1);
    const start = cpuSeconds();
    const { eigenvalues, varianceFraction } = fitSourceModel({ ...SETTINGS, sources, day: days, hours: 24 });
    const spent = cpuSeconds() - start;
    report(
      `A fit of 100 sources to ${days} days`,
      `${show(spent)} CPU s, ${eigenvalues.length} modes holding ${show(varianceFraction)}, peak so far ${show(peakMb())} MB`,
    );
    return spent;
  });
  target("twice the days take at most 2.3 times as long", seconds[2] <= 2.3 * seconds[1]);
  target("under 1 GB", peakMb() < 1024);
}

const percent = (share: number) => (100 * share).toFixed(1);
const widest = ({ held }: Coverage) => percent(held[2]);

function score(name: string, read: () => PublicForecasts, from: string, within = 0.04) {
  exitWithoutPublicData();
  const { sources, days, dayOf } = read();
  const scores = scoreSources({ ...SETTINGS, sources, fromDay: dayOf(from), endDay: days, refitDays: 1 });
  const { hour, dayTotal, ramp, crps, pastErrorsCrps } = scores.overall;
  report(
    `${name}, ${scores.days.length} days`,
    `the 50, 80 and 90% bands held ${hour.held.map(percent).join(", ")}% of hours; the 90% band ${widest(dayTotal)}% of days' totals, ` +
      `${widest(scores.netLoad.hour)}% of net load and ${widest(ramp)}% of ramps; CRPS ${crps.toFixed(4)}, past errors' ${pastErrorsCrps.toFixed(4)}`,
  );
  target(`90 ± ${percent(within)}% of hours`, Math.abs(hour.held[2] - 0.9) <= within);
  target("a CRPS of at most 1.02× that of past errors", crps <= 1.02 * pastErrorsCrps);
  return scores.overall;
}

const CASES = {
  // First, as a process's peak memory never falls.
  fit: fitMany,
  rts() {
    const { dayTotal, crps } = score("RTS-GMLC wind", rtsWind, "2020-04-01", 0.03);
    target("85% of days' totals, and a CRPS of at most 0.092", dayTotal.held[2] >= 0.85 && crps <= 0.092);
  },
  "caiso-solar": () => score("CAISO solar", caisoSolar, "2013-08-30"),
  "caiso-load": () => score("CAISO load", caisoLoad, "2014-08-30"),
  ercot: () => score("ERCOT load", ercotLoad, "2017-03-03"),
};

for (const [, run] of chosenCases(CASES)) run();

// npx tsx bench/import.ts [iso] [local] [split]
// The table reader on 10-minute data against csv-parse alone, by the least CPU time of three runs.
import { execFileSync } from "node:child_process";
import { parse } from "csv-parse/sync";
import { readSpeedSeries } from "../src/formats/table/readSpeedSeries.ts";
import { chosenCases, cpuSeconds, peakMb, report, show } from "./harness.ts";
import { type Layout, tenMinuteFile } from "./tenMinuteFile.ts";

const MEMORY_ONLY = "--memory-in-this-process";
const IN_UTC = { siteTimeZone: "America/Denver", timeZone: "UTC" };
const localClock = new Intl.DateTimeFormat("de-DE", {
  timeZone: "Europe/Berlin",
  dateStyle: "medium",
  timeStyle: "short",
});
const GERMAN: Layout = {
  header: "Zeit;Geschwindigkeit (m/s);Leistung (MW)",
  row: (date, speed, power) =>
    [localClock.format(date).replace(",", ""), speed.replace(".", ","), power.replace(".", ",")].join(";"),
};
const SPLIT_DATE: Layout = {
  header: "Year,Month,Day,Hour,Minute,speed (m/s),power (MW)",
  row: (date, speed, power) => [...date.toISOString().split(/\D/, 5).map(Number), speed, power].join(","),
};

function leastMs(work: () => unknown) {
  const seconds = [0, 1, 2].map(() => {
    const start = cpuSeconds();
    work();
    return cpuSeconds() - start;
  });
  return 1000 * Math.min(...seconds);
}

function compare(name: string, bytes: Buffer, options: { siteTimeZone: string } = IN_UTC, delimiter = ",") {
  const rows = readSpeedSeries(bytes, options).report.rowsUsed;
  const readerMs = leastMs(() => readSpeedSeries(bytes, options));
  const parseMs = leastMs(() => parse(bytes, { delimiter }));
  report(
    name,
    `${show(readerMs)} ms, ${show((1000 * readerMs) / rows)} µs a row: ${show(readerMs / parseMs)}× csv-parse alone`,
  );
}

const CASES = {
  iso() {
    for (const years of [2.5, 5, 10]) {
      const bytes = tenMinuteFile(years);
      compare(`ISO dates, ${years} years`, bytes);
      // In a process of its own, as a process's peak memory never falls.
      const args = [...process.execArgv, process.argv[1], MEMORY_ONLY];
      console.log(`    ${execFileSync(process.execPath, args, { input: bytes })} MB added at the peak`);
    }
  },
  local: () =>
    compare(
      "Day first, with daylight saving, 10 years",
      tenMinuteFile(10, GERMAN),
      { siteTimeZone: "Europe/Berlin" },
      ";",
    ),
  split: () => compare("The date in five columns, 10 years", tenMinuteFile(10, SPLIT_DATE)),
};

if (process.argv[2] === MEMORY_ONLY) {
  const bytes = Buffer.concat(await process.stdin.toArray());
  const beforeMb = process.memoryUsage.rss() / 2 ** 20;
  readSpeedSeries(bytes, IN_UTC);
  process.stdout.write(show(peakMb() - beforeMb));
} else for (const [, run] of chosenCases(CASES)) run();

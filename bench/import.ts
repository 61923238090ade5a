// Times the table reader on 10-minute data against csv-parse alone, by CPU time within one run.
//   npx tsx bench/import.ts
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { readSpeedSeries } from "../src/formats/table/readSpeedSeries.ts";

const rowsPerYear = 52_596;
const options = { siteTimeZone: "America/Denver", timeZone: "UTC" };
const localClock = new Intl.DateTimeFormat("de-DE", {
  timeZone: "Europe/Berlin",
  dateStyle: "medium",
  timeStyle: "short",
});

function generate(
  years: number,
  header: string,
  row: (date: Date, speed: string, power: string) => string,
): Buffer {
  const rows = Array.from({ length: Math.round(years * rowsPerYear) }, (_, i) => {
    const speed = 8 + 5 * Math.sin(i / 97) + 2 * Math.sin(i / 7);
    const powerMw = 30 * Math.min(1, (speed / 13) ** 3);
    return row(new Date(Date.UTC(2004, 0, 1) + i * 600_000), speed.toFixed(2), powerMw.toFixed(3));
  });
  return Buffer.from(`${header}\n${rows.join("\n")}\n`);
}

function westernWind(years: number): Buffer {
  const header = "Date(YYYY-MM-DD hh:mm:ss),100m wind speed (m/s),rated power output at 100m (MW)";
  return generate(
    years,
    header,
    (date, speed, power) => `${date.toISOString().slice(0, 19).replace("T", " ")},${speed},${power}`,
  );
}

function cpuMs(work: () => unknown): number {
  const times = [0, 1, 2].map(() => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

function compare(
  name: string,
  bytes: Buffer,
  delimiter: string,
  read: () => { report: { rowsUsed: number } },
): object {
  const [readerMs, parseMs] = [cpuMs(read), cpuMs(() => parse(bytes, { delimiter }))];
  const rows = read().report.rowsUsed;
  return {
    file: name,
    rows,
    "reader ms": Math.round(readerMs),
    "csv-parse ms": Math.round(parseMs),
    ratio: +(readerMs / parseMs).toFixed(2),
    "µs/row": +((1000 * readerMs) / rows).toFixed(2),
  };
}

/** In a process of its own, as a process's peak memory never falls. */
function peakMegabytes(bytes: Buffer): number {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), "--memory"];
  return Number(execFileSync(process.execPath, args, { input: bytes }));
}

if (process.argv.includes("--memory")) {
  const bytes = Buffer.concat(await process.stdin.toArray());
  const beforeBytes = process.memoryUsage.rss();
  readSpeedSeries(bytes, options);
  process.stdout.write(String(Math.round((1024 * process.resourceUsage().maxRSS - beforeBytes) / 1e6)));
} else {
  const results = [2.5, 5, 10].map((years): object => {
    const bytes = westernWind(years);
    return {
      ...compare(`ISO, ${years} years`, bytes, ",", () => readSpeedSeries(bytes, options)),
      "peak MB": peakMegabytes(bytes),
    };
  });
  const german = generate(10, "Zeit;Geschwindigkeit (m/s);Leistung (MW)", (date, speed, power) =>
    [localClock.format(date).replace(",", ""), speed.replace(".", ","), power.replace(".", ",")].join(";"),
  );
  results.push(
    compare("day first, daylight saving, 10 years", german, ";", () =>
      readSpeedSeries(german, { siteTimeZone: "Europe/Berlin" }),
    ),
  );
  const split = generate(10, "Year,Month,Day,Hour,Minute,speed (m/s),power (MW)", (date, speed, power) =>
    [...date.toISOString().split(/\D/, 5).map(Number), speed, power].join(","),
  );
  results.push(compare("date in five columns, 10 years", split, ",", () => readSpeedSeries(split, options)));
  console.table(results);
}

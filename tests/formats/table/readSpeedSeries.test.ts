import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { SpeedSeriesOptions } from "../../../src/formats/table/cells/options.ts";
import { readSpeedSeries } from "../../../src/formats/table/readSpeedSeries.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { refusal } from "../refusal.ts";
import { file, hours, plain, spellings, startMs } from "./spellings.ts";

const read = (text: string | Uint8Array, options?: SpeedSeriesOptions) =>
  readSpeedSeries(typeof text === "string" ? Buffer.from(text) : text, options);
const refuse = (text: string | Uint8Array, options?: SpeedSeriesOptions) =>
  refusal(() => read(text, options));
const byHour = ({ speed }: ReturnType<typeof read>) =>
  Object.fromEntries(
    speed.hourStartMs.map((ms, i) => [new Date(ms).toISOString().slice(5, 16), speed.mean[i]]),
  );
const rows = (...lines: string[]) => ["time,speed (m/s)", ...lines].join("\n");

// Sample i is 4 + i/8 m/s and 900 + 12.5i kW, so hour h, with samples 6h to 6h + 5, has the value at i = 6h + 2.5.
const ramp = (first: number, slope: number) =>
  Array.from({ length: hours }, (_, h) => expect.closeTo(first + slope * (6 * h + 2.5), 10));
const expected = {
  hourStartMs: Array.from({ length: hours }, (_, h) => startMs + h * 3_600_000),
  mean: ramp(4, 0.125),
  samples: Array(hours).fill(6),
};

describe("the same record", () => {
  it.each(Object.keys(spellings))("reads the same with %s", (name) => {
    expect(read(spellings[name]).speed).toEqual(expected);
  });

  it("reads the same in each encoding", () => {
    const text = plain.replace("speed", "vitesse à 80 m");
    const utf16 = Buffer.from(text, "utf16le");
    const marked = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(text, "latin1"),
      utf16,
      marked,
      Buffer.from(utf16).swap16(),
      Buffer.from(marked).swap16(),
    ]) {
      expect(read(bytes, { speedColumn: "Vitesse à 80 m" }).speed).toEqual(expected);
    }
  });
});

describe("columns and units", () => {
  it("reads power in MW, and keeps the pairs", () => {
    const grouped = file(
      "time;speed;Active power [kW];Reactive power [kvar]",
      (s) => `${s.iso};${s.v};${s.kw.toLocaleString("de")};1`,
    );
    const { power, scatter, report } = read(grouped);
    expect(power?.mean).toEqual(ramp(0.9, 0.0125));
    expect([scatter?.speedMs[8], scatter?.powerMw[8], scatter?.powerMw.length]).toEqual([5, 1, 96]);
    expect(report.columns[1]).toEqual({ name: "Active power [kW]", unit: "KW" });
  });

  it.each(["power_kW", "Power Kw", "Power K W", "powerKw", "P (kW)", "Power of 2 MW turbine [kW]"])(
    "finds kW in %s",
    (name) => {
      expect(read(file(`time,speed,${name}`, (s) => `${s.iso},${s.v},${s.kw}`)).power?.mean).toEqual(
        ramp(0.9, 0.0125),
      );
    },
  );

  it("takes the Western Wind export's rated power, or the column named", () => {
    const text = spellings["Western Wind"];
    expect(read(text).power?.mean).toEqual(ramp(0.9, 0.0125));
    expect(read(text, { powerColumn: "score-lite power output at 100m" }).power?.mean[0]).toBe(2.5);
  });

  it("asks which of several speeds, and takes each choice in any case", () => {
    const text = file("name,ws,ws\nheight,10,80", (s) => `${s.iso},1,${s.v}`);
    expect(refuse(text)).toEqual({
      message: 'Several columns could be the wind speed: set speedColumn to one of "ws 10", "ws 80".',
      code: "AMBIGUOUS_INPUT",
      field: "speedColumn",
      choices: ["ws 10", "ws 80"],
    });
    for (const speedColumn of ["WS 80", "ws_80m", "column 3"])
      expect(read(text, { speedColumn }).speed).toEqual(expected);
    expect(refuse(text, { speedColumn: "ws" }).choices).toEqual(["ws 10", "ws 80"]);
    expect(refuse(text, { speedColumn: "v" }).message).toBe(
      'speedColumn "v" is not among the columns "ws 10", "ws 80".',
    );
  });

  it("counts a sensor that starts late among the choices", () => {
    const text = [
      "time,ws1,ws2",
      ...Array.from({ length: 400 }, (_, i) => `${new Date(i * 6e5).toISOString()},5,${i > 300 ? 6 : ""}`),
    ];
    expect(refuse(text.join("\n")).choices).toEqual(["ws1", "ws2"]);
  });

  it("does not take a gust, a direction or a temperature for the speed", () => {
    expect(refuse(file("time,gust (m/s),direction,temperature", (s) => `${s.iso},9,20,3`)).message).toMatch(
      /^No column of numbers is a mean wind speed/,
    );
  });

  it("says when it assumes a unit, and asks when it cannot", () => {
    expect(read(spellings["no header"]).report.warnings[0]).toMatch(/states no unit and was read in m\/s/);
    expect(refuse(plain.replace("m/s", "Bft")).field).toBe("speedUnit");
    expect(refuse(file("time,speed", (s) => `${s.iso},${s.v * 3.6}`)).field).toBe("speedUnit");
    expect(
      read(
        file("time,speed", (s) => `${s.iso},${s.v * 3.6}`),
        { speedUnit: "KM_PER_H" },
      ).speed,
    ).toEqual(expected);
  });
});

describe("time", () => {
  it("asks for the order of dates that the sequence does not settle", () => {
    const text = rows("01/02/2021 00:00,5", "01/02/2021 01:00,6");
    expect(refuse(text)).toMatchObject({
      code: "AMBIGUOUS_INPUT",
      field: "dateOrder",
      choices: ["DAY_FIRST", "MONTH_FIRST"],
      line: 2,
    });
    expect(byHour(read(text, { dateOrder: "DAY_FIRST" }))).toEqual({ "02-01T00:00": 5, "02-01T01:00": 6 });
    expect(byHour(read(text.replace("time", "time (mm/dd/yyyy)")))).toEqual({
      "01-02T00:00": 5,
      "01-02T01:00": 6,
    });
    // Noon on the first of each month, or on three days running.
    const noons = [1, 2, 3].flatMap((n) => [`01/0${n}/2021 12:00,5`, `01/0${n}/2021 13:00,5`]);
    expect(refuse(rows(...noons)).field).toBe("dateOrder");
  });

  it("settles the order by rows that run on over midnight", () => {
    expect(byHour(read(rows("01/02/2021 23:00,5", "02/02/2021 00:00,6")))).toEqual({
      "02-01T23:00": 5,
      "02-02T00:00": 6,
    });
    expect(byHour(read(rows("01/02/2021 23:00,5", "01/03/2021 00:00,6")))).toEqual({
      "01-02T23:00": 5,
      "01-03T00:00": 6,
    });
  });

  it("refuses dates in both orders, or against the option", () => {
    expect(refuse(rows("13/01/2021 00:00,5", "13/01/2021 01:00,5", "01/14/2021 00:00,6")).message).toMatch(
      /^Line 4: "01\/14\/2021" is not a DAY_FIRST date/,
    );
    expect(refuse(rows("13/01/2021 00:00,5"), { dateOrder: "MONTH_FIRST" }).field).toBe("dateOrder");
  });

  it("puts the option before the file's zone, and that before the site's", () => {
    const text = `Timezone,-6\n${rows("2021-01-01 00:00,5")}`;
    expect(byHour(read(text, { siteTimeZone: "Asia/Tokyo" }))).toEqual({ "01-01T06:00": 5 });
    expect(byHour(read(text, { timeZone: "+01:00" }))).toEqual({ "12-31T23:00": 5 });
    expect(byHour(read(rows("2021-01-01 00:00,5"), { siteTimeZone: "Asia/Tokyo" }))).toEqual({
      "12-31T15:00": 5,
    });
  });

  it("averages to the site's hours in a half-hour zone", () => {
    const text = rows("2021-01-01T00:00Z,2", "2021-01-01T00:30Z,4", "2021-01-01T01:00Z,6");
    expect(byHour(read(text, { siteTimeZone: "Asia/Kolkata" }))).toEqual({
      "12-31T23:30": 2,
      "01-01T00:30": 5,
    });
  });

  // Berlin went from 02:00 to 03:00 at 01:00 UTC on 28 March 2021, and from 03:00 to 02:00 at 01:00 UTC on 31 October.
  it("tells the two passes of the repeated hour apart, in either direction", () => {
    const lines = ["01:30,1", "02:00,2", "02:30,4", "02:00,6", "02:30,8", "03:00,9"].map(
      (row) => `2021-10-31 ${row}`,
    );
    for (const ordered of [lines, lines.toReversed()]) {
      expect(byHour(read(rows(...ordered), { siteTimeZone: "Europe/Berlin" }))).toEqual({
        "10-30T23:00": 1,
        "10-31T00:00": 3,
        "10-31T01:00": 7,
        "10-31T02:00": 9,
      });
    }
  });

  it("joins the hours around the skipped one", () => {
    const text = rows("2021-03-28 01:00,1", "2021-03-28 03:00,3");
    expect(byHour(read(text, { siteTimeZone: "Europe/Berlin" }))).toEqual({
      "03-28T00:00": 1,
      "03-28T01:00": 3,
    });
  });

  it("reads a clock that shows the skipped hour as standard time, unless timeZone insists", () => {
    const text = rows("2021-03-28 01:00,1", "2021-03-28 02:00,2", "2021-03-28 03:00,3");
    const standard = read(text, { siteTimeZone: "Europe/Berlin" });
    expect(byHour(standard)).toEqual({ "03-28T00:00": 1, "03-28T01:00": 2, "03-28T02:00": 3 });
    expect(standard.report.warnings[0]).toMatch(/read as standard time, \+01:00/);
    expect(read(text, { timeZone: "Europe/Berlin" }).report.dropped).toEqual([
      { reason: "NONEXISTENT_TIME", rows: 1, firstLine: 3 },
    ]);
  });

  it("reads stamps that mark the end", () => {
    const result = read(rows("2021-01-01 00:30,2", "2021-01-01 01:00,4", "2021-01-01 01:30,6"), {
      stampPosition: "END",
    });
    expect(byHour(result)).toEqual({ "01-01T00:00": 3, "01-01T01:00": 6 });
    expect([result.report.startMs, result.report.endMs]).toEqual([
      Date.UTC(2021, 0, 1),
      Date.UTC(2021, 0, 1, 1, 30),
    ]);
  });

  it("places rows with no stamps by start and step", () => {
    const text = file("speed", (s) => String(s.v));
    expect(refuse(text).field).toBe("start");
    expect(read(text, { start: "2021-03-13T11:00", timeZone: "+01:00", stepMinutes: 10 }).speed).toEqual(
      expected,
    );
    expect(refuse(plain, { start: "2021-01-01" }).field).toBe("start");
  });

  it("leaves 29 February out of a SAM year", () => {
    const head =
      "1,town,XX,land,2016,40,-100,0,1,8760\nnote\nTemperature,Pressure,Speed,Direction\nC,atm,m/s,Degrees\n80,80,80,80\n";
    const text =
      head + Array.from({ length: 8760 }, (_, i) => `5,1,${Math.floor(i / 24) / 10},90`).join("\n");
    const speeds = byHour(read(text, { siteTimeZone: "Europe/London", speedColumn: "speed 80m" }));
    expect([
      speeds["02-28T23:00"],
      speeds["02-29T00:00"],
      speeds["03-01T00:00"],
      speeds["07-01T00:00"],
      speeds["06-30T23:00"],
      speeds["12-31T23:00"],
    ]).toEqual([5.8, undefined, 5.9, 18.1, 18, 36.4]);
  });

  it("follows a step that changes, and says so", () => {
    const later = [0, 1, 2, 3, 4, 5, 6].map((h) => `2021-03-14 0${h + 2}:00,${h}\n`).join("");
    const { speed, report } = read(plain + later);
    expect([speed.samples.slice(15, 17), speed.mean.at(-1)]).toEqual([[6, 1], 6]);
    expect(report.warnings[0]).toMatch(/^The step changes at line 98/);
  });

  it("refuses daily rows, and stamps that a spreadsheet rounded", () => {
    expect(refuse(rows("2021-01-01,5", "2021-01-02,6", "2021-01-03,7")).message).toMatch(
      /1440 minutes apart/,
    );
    expect(refuse(rows("2.02101E+11,5", "2.02101E+11,6")).message).toMatch(
      /a date or time that cannot be read/,
    );
  });
});

describe("damage", () => {
  it("reports each dropped row by its reason", () => {
    const bad = [
      "02:00,NaN",
      "02:10,-999",
      "02:20,99.0",
      "02:30,calm",
      "02:40,120",
      "25:00,5",
      "02:50,5,6",
      "01:50,15.875",
    ];
    const { speed, report } = read(`${plain}${bad.map((row) => `2021-03-14 ${row}\n`).join("")}End of file`);
    expect(speed).toEqual(expected);
    expect(report).toMatchObject({
      rowsRead: 105,
      rowsUsed: 96,
      stepMinutes: 10,
      startMs,
      endMs: startMs + hours * 3_600_000,
    });
    expect(report.dropped.map(Object.values)).toEqual([
      ["MISSING_VALUE", 3, 98],
      ["UNREADABLE_VALUE", 1, 101],
      ["IMPLAUSIBLE_VALUE", 1, 102],
      ["UNREADABLE_TIME", 1, 103],
      ["WRONG_CELL_COUNT", 1, 104],
      ["DUPLICATE", 1, 105],
      ["NOT_DATA", 1, 106],
    ]);
  });

  it("counts a damaged first row as data, not as the header", () => {
    for (const first of ["2021-03-13 09:50,ERR", "2021-03-13 29:50,5", "2021-03-13 09:50", "oops,5"]) {
      const { speed, report } = read(plain.replace("\n", `\n${first}\n`));
      expect([speed, report.columns[0].name, report.rowsRead]).toEqual([expected, "speed (m/s)", 97]);
    }
  });

  it.each(["mph", "month names", "German month names", "two-digit years", "compact", "an offset column"])(
    "keeps the other rows of %s when an early one is damaged",
    (name) => {
      const damages = [
        () => "ERR",
        (line: string) => line.slice(0, 8),
        (line: string) => line.replace(/\d/g, ""),
      ];
      for (const damage of damages) {
        for (const row of [1, 2]) {
          const text = spellings[name].split("\n").map((line, i) => (i === row ? damage(line) : line));
          const { speed, report } = read(text.join("\n"));
          expect([speed.hourStartMs, speed.mean.slice(1), report.rowsUsed]).toEqual([
            expected.hourStartMs,
            expected.mean.slice(1),
            95,
          ]);
        }
      }
    },
  );

  it("takes the user's markers of a missing value, and keeps 99 km/h", () => {
    expect(
      byHour(
        read(rows("2021-01-01 00:00,0.0", "2021-01-01 01:00,4", "2021-01-01 02:00,kaputt"), {
          missingValues: ["0", "kaputt"],
        }),
      ),
    ).toEqual({ "01-01T01:00": 4 });
    expect(read(rows("2021-01-01 00:00,99").replace("m/s", "km/h")).speed.mean).toEqual([27.5]);
  });

  it("averages a few conflicting rows with a warning, and asks about many", () => {
    const few = read(`${plain}2021-03-13 10:00,16`);
    expect(few.speed.mean[0]).toBeCloseTo(4.3125 + 1, 12);
    expect(few.report.warnings[0]).toMatch(/different values were averaged: 1, from line 98/);
    const twoSites = file("time,site,speed", (s) => `${s.iso},A,${s.v}\n${s.iso},B,1`);
    expect(refuse(twoSites)).toMatchObject({ field: "where", choices: ["site=A", "site=B"] });
    expect(read(twoSites, { where: ["site=A"] }).speed).toEqual(expected);
    expect(refuse(twoSites.replaceAll(",B,", ",A,")).field).toBe("duplicates");
    expect(read(twoSites, { duplicates: "FIRST" }).speed).toEqual(expected);
  });

  it.each([
    [
      "unquoted decimal commas",
      file("time,speed", (s) => `${s.iso},${s.v.toFixed(3).replace(".", ",")}`),
      /header has 2 names, but the rows have 3 cells/,
    ],
    ["a second table", `${plain}time,speed (mph)\n2021-03-14 02:00,9`, /^Line 98: a second header/],
    [
      "power in place of speed",
      file("time,farm", (s) => `${s.iso},${s.kw}`),
      /^Line 2: 96 of 96 rows have a speed outside/,
    ],
    ["a header alone", "time,speed\n", /no table of numbers/],
    ["no values", rows("2021-01-01 00:00,-999", "2021-01-01 01:00,-999"), /has no values/],
    [
      "an unknown form of date",
      rows("week 3 day 2,5", "week 3 day 3,5"),
      /not a date and time in a known form/,
    ],
    ["a workbook", "PK\x03\x04", /Excel workbook/],
    ["nothing", " \n", /empty/],
  ])("refuses %s", (_, text, message) => {
    expect(refuse(text).message).toMatch(message);
  });
});

// Hours, and the mean of the hourly means, from Python's csv and datetime modules and NumPy.
describe.skipIf(!hasPublicData)("public files", () => {
  const bytes = (name: string) => readFileSync(publicPath(`wind/${name}`));

  it.each([
    ["windspeed_data.csv", "309_wind_1", 52608, "2007-01-01T00", 6.07761595195],
    ["weather.csv", "wind_speed 80", 8760, "2009-12-31T23", 6.37521868441],
    ["campbell_scientific_demo_data1.csv", "Spd80mN", 32, "2016-01-09T15", 9.53863541667],
    ["46097h201908qc.txt", undefined, 744, "2019-08-01T00", 3.63163082437],
    [
      "35.2018863_-101.945027_2012_wtk_v2_60min_local_tz.csv",
      "wind speed at 100m",
      1440,
      "2012-01-01T06",
      9.24235416667,
    ],
    ["36.103_-102.27_windtoolkit_2012_60min_100m.srw", undefined, 8760, "2012-01-01T00", 7.97260958904],
  ])("reads %s", (name, speedColumn, count, first, mean) => {
    const { speed, report } = read(bytes(name), { speedColumn });
    expect([
      speed.mean.length,
      new Date(speed.hourStartMs[0]).toISOString().slice(0, 13),
      report.dropped,
    ]).toEqual([count, first, []]);
    expect(speed.mean.reduce((a, b) => a + b) / count).toBeCloseTo(mean, 9);
  });

  it("refuses a list of sites", () => {
    expect(refuse(bytes("wind_sites.csv")).message).toMatch(/^The table has no dates, so it is not a series/);
  });
});

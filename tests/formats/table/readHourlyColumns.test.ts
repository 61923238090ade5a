import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { HourlyColumnsOptions } from "../../../src/formats/table/cells/options.ts";
import { readHourlyColumn, readHourlyColumns } from "../../../src/formats/table/readHourlyColumns.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { refusal } from "../refusal.ts";

const read = (text: string, options?: HourlyColumnsOptions) => readHourlyColumns(Buffer.from(text), options);
const means = (text: string, options?: HourlyColumnsOptions) =>
  read(text, options).columns.map(({ mean }) => mean);
const hoursOf = (text: string, options?: HourlyColumnsOptions, fromMs = 0) =>
  read(text, options).columns[0].hourStartMs.map((ms) => (ms - fromMs) / 3_600_000);
const count = (n: number, from = 0) => Array.from({ length: n }, (_, i) => from + i);
const table = (header: string, n: number, row: (i: number) => string) =>
  [header, ...count(n).map(row)].join("\n");

describe("tables with no dates", () => {
  it.each([
    ["a bare list", "0.5\n0.75\n1\n"],
    ["a list under a name", "load factor\n0.5\n0.75\n1"],
    ["a list under a title", "Winter day, 2021\nload\n0.5\n0.75\n1"],
    ["a list with decimal commas", "Last\n0,5\n0,75\n1"],
    ["a bare list with decimal commas", "0,5\n0,75\n1"],
    ["a list on one line", "0.5, 0.75, 1\n"],
    ["percentages", "hour,load\n0,50%\n1,75%\n2,100%"],
    ["kW", "hour,load (kW)\n1,500\n2,750\n3,1000"],
    ["hours out of order", "Hour;load\n2;1\n0;0,5\n1;0,75"],
    ["times of day", "time,load\n00:00,0.25\n00:30,0.75\n01:00,0.75\n02:00,1"],
    ["ranges of time", "time,load\n00:00-01:00,0.5\n01:00-02:00,0.75\n02:00-03:00,1"],
    ["a total below", "hour,load\n1,0.5\n2,0.75\n3,1\nTotal,2.25"],
    ["hours with no header", "1\t0.5\n2\t0.75\n3\t1"],
    ["row labels", ",load\n0,0.5\n1,0.75\n2,1"],
  ])("reads %s", (_, text) => {
    expect([means(text), hoursOf(text), read(text).dated]).toEqual([[[0.5, 0.75, 1]], [0, 1, 2], false]);
  });

  it("keeps the place of a missing value, and refuses text that would shift the rest", () => {
    expect(hoursOf("load\n1\nNA\n3")).toEqual([0, 2]);
    expect(refusal(() => read("load\n1\n2\n\n4")).line).toBe(4);
    expect(refusal(() => read("load\n1\n2\n3\noops\n5")).line).toBe(5);
    expect(refusal(() => read("load\n1\noops\n3\n4\n5")).line).toBe(3);
  });

  it("counts on where hours start again each day", () => {
    expect(hoursOf(table("day,hour,load", 48, (i) => `${1 + Math.floor(i / 24)},${(i % 24) + 1},5`))).toEqual(
      count(48),
    );
    expect(hoursOf(table("time,load", 24, (i) => `${i + 1}:00,5`))).toEqual(count(24));
  });

  it("reads buses named by number", () => {
    const { columns } = read("hour,101,102\n1,10,20\n2,11,21", { columns: ["102"] });
    expect(columns).toMatchObject([{ name: "102", mean: [20, 21] }]);
  });

  it("asks whether 7,5 is one number or two", () => {
    expect(refusal(() => read("7,5\n8,25\n6,1")).field).toBe("decimalMark");
    expect(means("7,5\n8,25", { decimalMark: "COMMA" })).toEqual([[7.5, 8.25]]);
    expect(means("7,5\n9,25", { decimalMark: "POINT" })).toEqual([
      [7, 9],
      [5, 25],
    ]);
  });

  it("refuses a list of sites", () => {
    expect(refusal(() => read("no,name,capacity\n1,North,700\n3,South,150")).message).toMatch(/not a series/);
  });
});

describe("numbers", () => {
  it.each([
    ['hour,load\n1,"1,234.5"\n2,"2,000"', [1234.5, 2000]],
    ["hour;load\n1;1.234,5\n2;2.000", [1234.5, 2000]],
    ["hour;load\n1;1 234,5\n2;2\u202f000", [1234.5, 2000]],
    ["hour;load\n1;1'234.5\n2;−2", [1234.5, -2]],
    ["hour;load\n1;1,234\n2;0,5", [1.234, 0.5]],
    ["hour,load\n1,1.234\n2,2e3", [1.234, 2000]],
    ["hour,load\n1,999\n2,1100\n3,-9999", [999, 1100]],
    ["hour,load\n1,9999\n2,1100", [1100]],
  ])("reads %j", (text, values) => {
    expect(means(text)).toEqual([values]);
  });

  it.each(["hour;load\n1;1.234\n2;2.000", 'hour,load\n1,"1,234"\n2,950', "hour\tload\n1\t1.234\n2\t950"])(
    "asks about the mark in %j",
    (text) => {
      expect(refusal(() => read(text))).toMatchObject({
        code: "AMBIGUOUS_INPUT",
        field: "decimalMark",
        line: 2,
      });
    },
  );

  it("gives each column its own hours, and says so", () => {
    const { columns, report } = read("hour,a,b\n0,1,\n1,2,4");
    expect(columns.map(({ hourStartMs }) => hourStartMs)).toEqual([[0, 3_600_000], [3_600_000]]);
    expect(report.warnings).toEqual(['"b" has a value in only 1 of 2 hours.']);
  });

  it("takes a lone column and asks among several", () => {
    expect(readHourlyColumn(Buffer.from("hour,a\n0,1")).columns[0].mean).toEqual([1]);
    expect(refusal(() => readHourlyColumn(Buffer.from("hour,a,b\n0,1,2")))).toMatchObject({
      field: "column",
      choices: ["a", "b"],
    });
  });
});

describe("numbered hours and periods", () => {
  const newYear = Date.UTC(2021, 0, 1);

  it.each([
    ["Date,Hour,load", (i: number) => `2021-01-01,${i + 1},5`],
    ["Date,Hour,load", (i: number) => `2021-01-01,${i},5`],
    ["Date,Hour Ending,load", (i: number) => `01/01/2021,${i + 1}:00,5`],
    ["YYYYMMDD,HH,load", (i: number) => `20210101,${i + 1},5`],
    ["Year,Month,Day,Period,1", (i: number) => `2021,1,1,${i + 1},5`],
    ["time,load", (i: number) => `${2021010100 + i},5`],
  ])("starts the day at midnight under %s", (header, row) => {
    expect(hoursOf(table(header, 24, row), {}, newYear)).toEqual(count(24));
  });

  it("counts the 50 half hours of the day on which daylight saving ends", () => {
    const text = table("Settlement date,Settlement period,load", 98, (i) =>
      i < 50 ? `2021-10-31,${i + 1},5` : `2021-11-01,${i - 49},5`,
    );
    expect(hoursOf(text, { timeZone: "Europe/London" }, Date.UTC(2021, 9, 30, 23))).toEqual(count(49));
  });

  it("asks how long a period is when no day is whole", () => {
    const text = table("Year,Month,Day,Period,farm", 12, (i) => `2021,1,1,${i + 1},${i}`);
    expect(refusal(() => read(text)).field).toBe("stepMinutes");
    expect(means(text, { stepMinutes: 5 })).toEqual([[5.5]]);
  });
});

// The last column's hour 5000 and its mean, from NumPy's loadtxt and reshape.
describe.skipIf(!hasPublicData)("RTS-GMLC", () => {
  it.each([
    ["REAL_TIME_wind", 5, 4.7666666667, 239.2191949378],
    ["DAY_AHEAD_wind", 60, 42.8, 251.599863388],
    ["DAY_AHEAD_regional_Load", 60, 1956.501107, 1513.8766654042],
  ])("reads %s", (name, stepMinutes, value, mean) => {
    const { columns, report } = readHourlyColumns(readFileSync(publicPath(`rts-gmlc/${name}.csv`)));
    const last = columns[columns.length - 1];
    expect([last.mean.length, last.hourStartMs[5000], report.stepMinutes]).toEqual([
      8784,
      Date.UTC(2020, 0, 1, 5000),
      stepMinutes,
    ]);
    expect([last.mean[5000], last.mean.reduce((a, b) => a + b) / 8784]).toEqual([
      expect.closeTo(value, 8),
      expect.closeTo(mean, 8),
    ]);
  });
});

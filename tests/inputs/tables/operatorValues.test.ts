import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readColumns } from "../../../src/inputs/tables/readColumns.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { count, read, refuse, two } from "./tables.ts";

const at = (hour: number) => `2024-01-15 ${two(hour)}:00`;
const zone = (k: number, hour: number) => 1000 * (k + 1) + ((37 * (k + 2) * hour * hour + 11 * k) % 401);
const sum = (zones: number[], hour: number) => zones.reduce((sum, k) => sum + zone(k, hour), 0);
const day = (zones: number[]) => count(24).map((hour) => sum(zones, hour));
const wide = (header: string, cells: (hour: number) => number[]) => [
  `time,${header}`,
  ...count(24).map((hour) => `${at(hour)},${cells(hour)}`),
];

describe("a total", () => {
  const zones = (hour: number) => count(4).map((k) => zone(k, hour));

  it("leaves out the file's own, whatever its name, and its subtotals", () => {
    const lines = wide("ISO,a,b,c,d,North", (h) => [sum(count(4), h) + (h % 2), ...zones(h), sum([0, 2], h)]);
    expect(read(lines, { total: true })).toMatchObject({
      values: day(count(4)),
      warnings: 'Left out of the total, as the sum of others: "North", "ISO".',
    });
  });

  it("asks about a column that is the sum but for losses", () => {
    const lines = wide("a,b,c,d,ISO", (h) => [...zones(h), Math.round(1.02 * sum(count(4), h))]);
    expect(refuse(lines, { total: true }).message).toMatch(/^"ISO" may be a total already/);
  });

  it("adds what columns names, with a warning", () => {
    const lines = wide("a,b,ab", (h) => [zone(0, h), zone(1, h), sum([0, 1], h)]);
    expect(read(lines, { total: true, columns: ["a", "b", "ab"] })).toMatchObject({
      values: day([0, 1, 0, 1]),
      warnings: expect.stringContaining("counts twice"),
    });
  });

  it("keeps twin plants, and shares of one profile", () => {
    expect(
      read(
        wide("a,b,c,d", (h) => [zone(0, h), zone(0, h), zone(1, h), zone(1, h)]),
        { total: true },
      ).values,
    ).toEqual(day([0, 0, 1, 1]));
    expect(
      read(
        wide("a,b,c", (h) => [1, 2, 3].map((n) => n * zone(0, h))),
        { total: true },
      ).values,
    ).toEqual(day([0, 0, 0, 0, 0, 0]));
  });
});

describe("a row for each zone", () => {
  const areas = [
    ["EAST", "AE", [0]],
    ["EAST", "BC", [1]],
    ["WEST", "CE", [2]],
    ["RTO", "RTO", [0, 1, 2]],
  ] as const;
  const lines = [
    "datetime_beginning_utc,region,load_area,PTID,mw,is_verified",
    ...areas.flatMap(([region, area, zones], k) =>
      count(24).map((h) => `${at(h)},${region},${area},${k + 61750},${sum([...zones], h)},${h < 20}`),
    ),
  ];

  it("asks which, and takes each choice", () => {
    expect(refuse(lines)).toMatchObject({
      field: "where",
      choices: areas.map(([, area]) => `load_area=${area}`),
    });
    const { values, report } = read(lines, { where: ["Load Area = bc"] });
    expect([values, report.dropped]).toEqual([day([1]), [{ reason: "NOT_CHOSEN", rows: 72, firstLine: 2 }]]);
  });

  it("adds up all but the system's row, or those chosen", () => {
    expect(read(lines, { total: true }).values).toEqual(day([0, 1, 2]));
    expect(read(lines, { total: true, where: ["region=EAST"] }).values).toEqual(day([0, 1]));
    expect(read(lines, { total: true, where: ["PTID=61750", "PTID=61752"] }).values).toEqual(day([0, 2]));
  });

  it("gives a column for each", () => {
    const { columns } = readColumns({ file: { text: lines.join("\n") } }, { single: false });
    expect(columns.map(({ name, byHour }) => [name, [...byHour.values()]])).toEqual(
      areas.map(([, area, zones]) => [area, day([...zones])]),
    );
  });

  it("is not run on as days where the hours have no dates", () => {
    const rows = [0, 1].flatMap((k) => count(24).map((h) => `${h + 1},Z${k},${zone(k, h)}`));
    expect(read(["hour,zone,MW", ...rows], { total: true }).values).toEqual(day([0, 1]));
  });

  it("is not what a few repeats with other remarks are", () => {
    const rows = count(24).map((h) => `${at(h)},ok,5`);
    expect(read(["time,remark,MW", ...rows, `${at(3)},resent,5`, `${at(4)},resent,5`]).values).toEqual(
      Array(24).fill(5),
    );
  });

  it("is told apart by two columns", () => {
    const rows = count(24).flatMap((h) =>
      ["Offshore;Federal", "Onshore;Flanders", "Onshore;Wallonia", "Offshore;Flanders"].map(
        (key, k) => `${at(h)};${key};${zone(k, h)}`,
      ),
    );
    const elia = ["Datetime;Shore;Region;Measured", ...rows];
    expect(read(elia, { total: true }).values).toEqual(day(count(4)));
    expect(refuse(elia, { where: ["Region=Flanders"] }).choices).toEqual(["Shore=Onshore", "Shore=Offshore"]);
  });

  it.each([
    [["load_area=XX"], /"XX" is not among the values of "load_area", "AE"/],
    [["AE"], /form column=value/],
    [["area51=AE"], /not among the columns/],
    [Array(1001).fill("region=EAST"), /at most 1000/],
  ])("refuses a bad where (%#)", (where, message) => {
    expect(refuse(lines, { where }).message).toMatch(message);
  });
});

describe("forecasts with a time of issue", () => {
  // Chicago's 15 January begins at 06:00 UTC.
  const issues = ["2024-01-13 12:00", "2024-01-14 15:00", "2024-01-15 03:00", "2024-01-15 09:00"];
  const lines = [
    "evaluated_at_utc,forecast_hour_beginning_utc,mw",
    ...issues.flatMap((issue, k) => [12, 13, 14].map((hour) => `${issue},${at(hour)},${100 * k + hour}`)),
  ];

  it.each([
    [{}, 1, "known before its day began in UTC"],
    [{ siteTimeZone: "America/Chicago" }, 2, "before its day began in America/Chicago"],
    [{ siteTimeZone: "America/Chicago", issueLeadHours: 15 }, 1, "at least 15 hours before"],
    [{ issue: "FIRST" as const }, 0, "the first issue"],
    [{ issue: "LAST" as const }, 3, "the last issue"],
  ])("with %j give issue %i, and say so", (options, k, said) => {
    expect(read(lines, options)).toMatchObject({
      start: "2024-01-15T12",
      values: count(3, 100 * k + 12),
      warnings: expect.stringContaining(said),
    });
  });

  it("are refused if none came before the day", () => {
    expect(refuse([lines[0], ...lines.slice(7)])).toMatchObject({
      field: "issue",
      choices: ["FIRST", "LAST"],
    });
  });

  it("take a column that is named, and options within their limits", () => {
    const unnamed = ["made,valid,mw", ...lines.slice(1)];
    expect(read(unnamed, { issueColumn: "made" }).values).toEqual(count(3, 112));
    expect(refuse(unnamed, { issue: "LAST" }).field).toBe("issueColumn");
    expect(refuse(lines, { issueLeadHours: -1 }).field).toBe("issueLeadHours");
  });

  it("leave measurements their last revision", () => {
    const rows = [0, 1, 2].flatMap((hour) => [
      `${at(hour + 1)},${at(hour)},1`,
      `${at(hour + 9)},${at(hour)},2`,
    ]);
    expect(read(["publishTime,startTime,demand", ...rows]).values).toEqual([2, 2, 2]);
  });
});

describe("energy", () => {
  const minutes = (all: number[], value: (minute: number) => number) =>
    all.map((m) => `${new Date(Date.UTC(2024, 0, 15, 0, m)).toISOString()},${value(m)}`);
  const quarters = count(8).map((i) => 15 * i);

  it.each([
    ["Wind [MWh]", 25],
    ["energy_kwh", 25_000],
    ["Wind (GWh)", 0.025],
    ["Wind [MWh/h]", 100],
    ["Wind MW", 100],
  ])("in %s comes to 100 MW", (name, value) => {
    expect(read([`time,${name}`, ...minutes(quarters, () => value)])).toMatchObject({
      values: [100, 100],
      unit: "MW",
    });
  });

  it("follows a step that changes, and is not misled by a gap", () => {
    const times = [0, 60, 120, 180, 240, ...quarters.map((m) => m + 300), 435, 465];
    expect(read(["time,MWh", ...minutes(times, (m) => (m < 300 ? 100 : 25))]).values).toEqual(
      Array(8).fill(100),
    );
  });

  it("is what unit says, and a price is not energy", () => {
    expect(read(["time,wind", ...minutes(quarters, () => 25)], { unit: "MWH" }).values).toEqual([100, 100]);
    expect(read(["time,wind (MWh)", ...minutes(quarters, () => 25)], { unit: "MW" }).warnings).toContain(
      "header says MWH",
    );
    for (const name of ["Price [EUR/MWh]", "price_eur_mwh", "USD per MWh"])
      expect(read([`time,${name}`, ...minutes(quarters, () => 25)])).toMatchObject({
        values: [25, 25],
        unit: null,
      });
  });
});

it("takes a column's unit from its own clause of the metadata", () => {
  const lines = [
    "# Units: time in UTC, electricity in kW, wind_speed in m/s",
    ...wide("electricity", () => [500]),
  ];
  expect(read(lines).values).toEqual(Array(24).fill(0.5));
});

describe("tabs", () => {
  const block = (names: string, base: number) => [
    `\tHour\t\t${names}\t\t`,
    ...count(24, 1).map((h) => `\t${h}\t\t${base}\t\t${base + h}\t\t7`),
  ];

  it("that line up a report's first table leave its second unread", () => {
    const lines = [
      "01/15/24\t\t\tRenewables by hour (MW)\t\t",
      ...block("GEOTHERMAL\tWIND TOTAL\tSOLAR", 100),
      "",
      "\t\t\tAll production by hour (MW)",
      ...block("RENEWABLES\tNUCLEAR\t\tTHERMAL", 900),
    ];
    expect(read(lines, { column: "WIND TOTAL" })).toMatchObject({
      values: count(24, 101),
      unit: "MW",
      warnings: expect.stringContaining("starts at line 29"),
    });
  });

  it("keep an empty column in its place", () => {
    expect(
      read(["\ttime\ta\tb\tc", ...count(3).map((h) => `${h}\t${at(h)}\t1\t\t3`)], { column: "c" }).values,
    ).toEqual([3, 3, 3]);
  });

  it("are refused where names and cells cannot be matched", () => {
    expect(refuse(block("GEOTHERMAL\tWIND", 100), { column: "WIND" }).message).toContain("do not line up");
  });
});

// Counts, first stamps and first values as the files have them.
describe.skipIf(!hasPublicData)("public histories", () => {
  it.each([
    ["forecasts/ercot_load_forecast.csv", "Coast", 17520, "2017-01-02T06", 8764.04],
    ["forecasts/caiso_load.csv", "actuals", 8760, "2014-07-01T00", 27052],
    [
      "rts-gmlc/RTS_Data/timeseries_data_files/Reserves/DAY_AHEAD_regional_Reg_Up.csv",
      undefined,
      8784,
      "2020-01-01T00",
      55,
    ],
  ])("reads %s", (path, column, hours, start, first) => {
    const result = read(readFileSync(publicPath(path)), { column });
    expect([result.values.length, result.start, result.values[0], result.isUnbroken]).toEqual([
      hours,
      start,
      first,
      true,
    ]);
  });
});

describe("units that differ by row", () => {
  const rows = (site: string, value: string) =>
    count(200).map((i) => `${new Date(i * 3.6e6).toISOString()},${site},${value}`);
  const table = ["time,site,value,unit", ...rows("A", "5,MW"), ...rows("B", "4000,kW")];
  it("are never added up, nor taken for those of the first rows", () => {
    expect(refuse(table, { total: true }).message).toMatch(/in several units.*"unit=MW", "unit=kW"/);
    expect(refuse(table, { where: ["site=B"] }).message).toMatch(/set unit to one of "KW"/);
    expect(read(table, { where: ["site=B"], unit: "KW" }).values[0]).toBe(4);
  });
});

it("reads MWh/15min as energy", () => {
  const rows = count(8).map((i) => `2023-07-15 ${two(i >> 2)}:${two(15 * (i % 4))},5`);
  expect(read(["time,wind (MWh/15min)", ...rows]).values).toEqual([20, 20]);
});

it("warns of a third column that is the sum of two and their losses", () => {
  const rows = count(24).map(
    (h) => `2023-07-15 ${two(h)}:00,${100 + h},${300 - h * (h % 3)},${1.02 * (400 + h - h * (h % 3))}`,
  );
  expect(read(["time,North,South,Grid", ...rows], { total: true }).warnings).toMatch(
    /"Grid" is close to the sum/,
  );
});

it("takes the forecast's date for its issue, beside a target time", () => {
  const rows = [13, 14, 15].flatMap((day) =>
    count(3, 10).map((h) => `2023-07-${day} 09:00,2023-07-15 ${h}:00,${day}`),
  );
  expect(read(["forecast_date,target_time,MW", ...rows]).values).toEqual([14, 14, 14]);
});

it.each([
  ["m/s x 10", 4.5],
  ["m/s*10", 4.5],
  ["m/s/10", 4.5],
  ["10^-1 m/s", 4.5],
  ["m/s 10 m", 45],
  ["10 m/s", 45],
])("reads a speed of 45 in %s as %d m/s", (unit, speed) => {
  expect(read([`time,speed (${unit})`, "2023-07-15 00:00,45", "2023-07-15 01:00,45"]).values[0]).toBe(speed);
});

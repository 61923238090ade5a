import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { treeOfUpload } from "../../src/formats/bytes/fileTree.ts";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { collectFolder } from "../../src/formats/rtsGmlc/collectFolder.ts";
import { parseRtsGmlc } from "../../src/formats/rtsGmlc/parseRtsGmlc.ts";
import { parseStudyFile } from "../../src/formats/studyFile/studyFile.ts";
import type { HourlySeries, TableReport } from "../../src/formats/table/cells/report.ts";
import { readHourlyColumns } from "../../src/formats/table/readHourlyColumns.ts";
import { readPowerCurve } from "../../src/formats/table/readPowerCurve.ts";
import { readSpeedSeries } from "../../src/formats/table/readSpeedSeries.ts";
import { readColumns } from "../../src/inputs/tables/readColumns.ts";
import { problemFrom } from "../support/publicSystems.ts";
import { asUpload, smallFolder, smallPglib } from "../support/smallFolder.ts";
import { fewerRuns, inputs, mutated, runs, valueOrRefusal } from "./fuzzing.ts";
import { smallCase } from "./matpower/smallCase.ts";
import { spellings } from "./table/spellings.ts";
import { sheetXml, workbook } from "./table/workbooks.ts";

const rises = (values: number[]) => values.every((value, i) => i === 0 || value > values[i - 1]);

function expectSound(report: TableReport, series: HourlySeries[]) {
  expect(report.dropped.reduce((sum, { rows }) => sum + rows, report.rowsUsed)).toBe(report.rowsRead);
  for (const { hourStartMs } of series) expect(rises(hourStartMs)).toBe(true);
}

const series = Object.values(spellings).map((text) => text.split("\n").slice(0, 9).join("\n"));
const undated = [
  "load\n1\n2\n3",
  "hour;1;2\n1;1.000,5;2\n2;3;4",
  "time,MW\n23:00,1\n24:00,2",
  "Year,Month,Day,Period,a\n2021,3,28,1,5\n2021,3,28,24,5",
];
const sam =
  "1,a,b,c,2016,40,-100,0,1,8760\nnote\nTemperature,Pressure,Speed,Direction\nC,atm,m/s,Degrees\n80,80,80,80\n5,1,7,90\n5,1,8,90";
const layouts = readdirSync("tests/fixtures/tables")
  .filter((name) => name !== "cases.json")
  .map((name) => readFileSync(`tests/fixtures/tables/${name}`, "utf8").split("\n").slice(0, 13).join("\n"));
const periods = Array.from({ length: 24 }, (_, i) => i + 1);
const reports = [
  `Date,Fuel,${periods}\n2021-10-31,a,${periods}\n2021-10-31,b,${periods}\n2021-03-28,a,${periods}`,
  "issued,time,zone,MWh\n2021-10-30 09:00,2021-10-31 02:00,a,1\n2021-10-30 09:00,2021-10-31 02:00,b,2\n2021-10-31 01:00,2021-10-31 02:15,a,3",
  "Date,HE,a,b,c\n2021-10-31,2,1,2,3\n2021-10-31,3,2,2,4\n2021-10-31,25,1,5,6\n2021-10-31,4,1,1,2",
  "2024 01 15 00    51    10 10132   200    55     4 -9999 -9999\n2024 01 15 01    51    10 10132   200    56     4 -9999 -9999",
];
const options = fc.record(
  {
    siteTimeZone: fc.constantFrom("Europe/Berlin", "Asia/Kolkata", "Australia/Lord_Howe"),
    timeZone: fc.constantFrom("America/Sao_Paulo", "-03:30"),
    dateOrder: fc.constantFrom("DAY_FIRST" as const, "YEAR_FIRST" as const),
    stampPosition: fc.constant("END" as const),
    decimalMark: fc.constantFrom("POINT" as const, "COMMA" as const),
    stepMinutes: fc.constantFrom(7.5, 10, 60),
    duplicates: fc.constant("LAST" as const),
  },
  { requiredKeys: [] },
);
const rarely = fc.constantFrom<object>(
  {},
  {},
  {},
  {},
  { start: "2021-10-31T01:00" },
  { timeColumn: "column 1" },
  { timeColumn: "column 2" },
  { where: ["column 3=a"] },
  { issueColumn: "column 1", issueLeadHours: 3 },
);

describe("any bytes give a sound value or a UserError", { timeout: 0 }, () => {
  it("as a grid", () => {
    const edits =
      "define_constants;\nk = find(mpc.bus(:, PD) > 0);\nif 1\nmpc.bus(k, [PD QD]) = mpc.bus(k, 3:4) / 1e3;\nend\nmpc.gen(end, :) = max(mpc.gen(1, :), 0);\nmpc.bus_name = {'a'; 'b'; 'c'};";
    const property = fc.property(inputs([smallCase, smallCase + edits]), (bytes) => {
      const grid = valueOrRefusal(() => parseMatpower(bytes))?.grid;
      const buses = grid?.buses.map(({ number }) => number);
      for (const { fromBus, toBus } of grid?.branches ?? [])
        expect(buses).toEqual(expect.arrayContaining([fromBus, toBus]));
    });
    fc.assert(property, runs);
  });

  it("as a pglib-uc file", () => {
    const property = fc.property(inputs([JSON.stringify(smallPglib(), null, 1)]), (bytes) => {
      const file = valueOrRefusal(() => parseGridFile(bytes));
      if (file) valueOrRefusal(() => buildDayModel(problemFrom(file)).hours);
    });
    fc.assert(property, runs);
  });

  it("as one of a folder's files", () => {
    // The series are cut to their first day, as each run reads them all.
    const files = Object.fromEntries(
      Object.entries(smallFolder({ "SourceData/initial_status.csv": "COAL,PEAKER\n2,-7\n55,0" })).map(
        ([path, text]) => [path, text.replace(/\n2021,1,2,.*/s, "")],
      ),
    );
    const changes = fc
      .constantFrom(...Object.keys(files))
      .chain((path) => fc.tuple(fc.constant(path), inputs([files[path]])));
    const property = fc.property(changes, ([path, bytes]) => {
      const sent = asUpload(files).map((one) =>
        one.path === path ? { path, file: { base64: Buffer.from(bytes).toString("base64") } } : one,
      );
      valueOrRefusal(() => {
        const model = buildDayModel(
          problemFrom(parseRtsGmlc(collectFolder(treeOfUpload(sent), ".")), "2021-01-01"),
        );
        return [...model.loadMw[0], ...model.units.flatMap(({ cost }) => cost.map(({ slope }) => slope))].map(
          (value) => value + 0,
        );
      });
    });
    fc.assert(property, fewerRuns);
  });

  it("as a study file", () => {
    const property = fc.property(inputs([readFileSync("examples/measured.study.json", "utf8")]), (bytes) => {
      valueOrRefusal(() => parseStudyFile(bytes).study.grid);
    });
    fc.assert(property, runs);
  });

  it("as wind speeds", () => {
    const property = fc.property(
      inputs([...series, ...layouts, ...reports, sam, sam]),
      options,
      rarely,
      (bytes, usual, rare) => {
        const result = valueOrRefusal(() => readSpeedSeries(bytes, { ...usual, ...rare }));
        if (!result) return;
        expectSound(result.report, [result.speed]);
        expect(result.speed.samples.reduce((a, b) => a + b)).toBe(result.report.rowsUsed);
        expect(result.speed.mean.every((speed) => speed >= 0 && speed <= 80)).toBe(true);
      },
    );
    fc.assert(property, runs);
  });

  it("as hourly columns", () => {
    const property = fc.property(
      fc.oneof(inputs(series), inputs(undated), inputs(layouts), inputs(reports)),
      options,
      rarely,
      (bytes, usual, rare) => {
        const result = valueOrRefusal(() => readHourlyColumns(bytes, { ...usual, ...rare }));
        if (result) expectSound(result.report, result.columns);
      },
    );
    fc.assert(property, runs);
  });

  it("as a total", () => {
    const property = fc.property(inputs([...layouts, ...reports]), options, (bytes, usual) => {
      const input = { ...usual, total: true, file: { base64: bytes.toString("base64") } };
      valueOrRefusal(() => readColumns(input, { single: true }).columns.map(({ byHour }) => [...byHour]));
    });
    fc.assert(property, runs);
  });

  it("as a workbook", () => {
    const sheet = sheetXml([
      ["time", "MW"],
      ...periods.slice(0, 4).map((h) => [{ value: 45306 + h / 24, format: 22 as const }, h]),
    ]);
    const whole = workbook({ a: sheet });
    const damaged = fc
      .tuple(fc.nat(whole.length - 1), fc.nat(255))
      .map(([at, byte]) => Buffer.from(whole).fill(byte, at, at + 1));
    const property = fc.property(
      fc.oneof(
        damaged,
        mutated([sheet]).map((xml) => workbook({ a: xml })),
      ),
      (bytes) => {
        const result = valueOrRefusal(() => readHourlyColumns(bytes));
        if (result) expectSound(result.report, result.columns);
      },
    );
    fc.assert(property, fewerRuns);
  });

  // Longer searches found these.
  it.each([",1\n,20,224:00,20,2"])("as %j", (text) => {
    const result = valueOrRefusal(() => readHourlyColumns(Buffer.from(text)));
    if (result) expectSound(result.report, result.columns);
  });

  it("as a power curve", () => {
    const curves = ["speed (m/s),power (kW),Cp\n3,0,0\n10,900,0.4\n25,2000,0.1\n25,0,0", "3 0\n10 0,5\n25 1"];
    const property = fc.property(
      inputs([...curves, ...layouts.filter((text) => /turbine|Thrust/i.test(text))]),
      (bytes) => {
        const curve = valueOrRefusal(() => readPowerCurve(bytes));
        if (!curve) return;
        expectSound(curve.report, []);
        expect([rises(curve.speed), curve.fraction.every((value) => value >= 0 && value <= 1)]).toEqual([
          true,
          true,
        ]);
      },
    );
    fc.assert(property, runs);
  });
});

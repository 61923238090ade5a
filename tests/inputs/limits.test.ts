import { expect, it } from "vitest";
import { treeOfUpload } from "../../src/formats/bytes/fileTree.ts";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { collectFolder } from "../../src/formats/rtsGmlc/collectFolder.ts";
import { parseRtsGmlc } from "../../src/formats/rtsGmlc/parseRtsGmlc.ts";
import { parseStudyFile } from "../../src/formats/studyFile/studyFile.ts";
import { plainSettings } from "../../src/inputs/choice/choiceSettings.ts";
import { extendHistories } from "../../src/inputs/history/extendHistory.ts";
import { assertStudySize } from "../../src/inputs/studyFile/assertStudySize.ts";
import { readHourlyProfile } from "../../src/inputs/tables/readHourlyProfile.ts";
import { sourceTasks } from "../../src/inputs/tasks/sourceTasks.ts";
import { refusal } from "../formats/refusal.ts";
import { asUpload, smallFolder, smallPglib } from "../support/smallFolder.ts";
import { limits } from "./defaultLimits.ts";

const times = <T>(n: number, item: (i: number) => T) => Array.from({ length: n }, (_, i) => item(i));
const lines = (header: string, n: number, row: (i: number) => string) =>
  [header, ...times(n, row)].join("\n");

const folder = (changes: Parameters<typeof smallFolder>[0]) => () =>
  parseRtsGmlc(collectFolder(treeOfUpload(asUpload(smallFolder(changes))), "."));
const pglib = (from: string, to: string) => () =>
  parseGridFile(Buffer.from(JSON.stringify(smallPglib()).replace(from, to)));
const study =
  (keys: object, lowered = {}) =>
  () =>
    assertStudySize({
      study: parseStudyFile(Buffer.from(JSON.stringify({ grid: "g.m", ...keys }))).study,
      files: asUpload({ "a.csv": "0123456789" }),
      limits: { ...limits, ...lowered },
    });
const scenarios =
  (text: string, lowered = {}) =>
  () =>
    sourceTasks.readScenarioFile({ file: { text }, limits: { ...limits, ...lowered } });
const profile =
  (text: string, options = {}) =>
  () =>
    readHourlyProfile({ file: { text }, limits, ...options });
const history = (text: string) => () =>
  extendHistories({
    uploads: [
      {
        source: { name: "a", kind: "LOAD", capacityMw: null, timeZone: "UTC" },
        tables: [{ side: "actualMw", field: "actual", table: { file: { text } } }],
      },
    ],
    limits,
  });

const POINTERS = "SourceData/timeseries_pointers.csv";
const pointers = (n: number, row: (i: number) => string) =>
  lines("Simulation,Category,Object,Parameter,Data File", n, row);
const table = { file: "a.csv" };
const source = { name: "a", kind: "LOAD", actual: table };
const quantiles = times(102, (i) => ({ p: (i + 1) / 103, mw: table }));
// Over a year each, with their gaps, from three rows.
const AREAS = 4600;
const sparse = times(AREAS, (i) => i + 1);

it.each([
  [
    "rows of a folder's table",
    folder({ "SourceData/branch.csv": lines("From Bus,To Bus,X,Cont Rating", 100_001, () => "1,2,1,0") }),
    /^branch.csv: .* 100,000 rows/,
  ],
  [
    "series of a folder",
    folder({ [POINTERS]: pointers(20_001, () => "DAY_AHEAD,Area,1,MW Load,a.csv") }),
    /20,001 series; the most is 20,000/,
  ],
  [
    "hours of a folder's series",
    folder({
      "SourceData/bus.csv": lines("Bus ID,MW Load,Area", AREAS, (i) => `${i + 1},1,${i + 1}`),
      [POINTERS]: pointers(AREAS, (i) => `DAY_AHEAD,Area,${i + 1},MW Load,a.csv`),
      "SourceData/a.csv": lines(
        `time,${sparse.join()}`,
        3,
        (i) => `${["2021-01-01 00:00", "2021-01-01 01:00", "2022-01-01 00:00"][i]}${",5".repeat(AREAS)}`,
      ),
    }),
    /^a.csv: .* over 40,000,000 hours/,
  ],
  ["values of a pglib-uc file", pglib("[60,", `[${"0,".repeat(1e6)}`), /over 1,000,000 values/],
  ["values of a study file", study({ reserveMw: new Array(1e6).fill(0) }), /over 1,000,000 values/],
  ["hours of a study file", study({ hours: 169 }), /WINDFALL_MAX_HOURS/],
  [
    "profiles",
    study({ profiles: times(3, () => ({ maxMw: table })) }, { components: 2 }),
    /WINDFALL_MAX_COMPONENTS/,
  ],
  ["sources", study({ sources: times(201, () => source) }), /WINDFALL_MAX_SOURCES/],
  [
    "tables that a study file names",
    study({ sources: [{ ...source, forecast: times(25_000, () => table) }] }),
    /25,001 tables/,
  ],
  [
    "bytes read again",
    study({ profiles: times(65, () => ({ maxMw: table })) }, { uploadBytes: 10 }),
    /have 650 bytes; the most is 640/,
  ],
  [
    "pins",
    () => plainSettings({ pins: times(10_001, () => ({ on: true })) }, limits),
    /WINDFALL_MAX_COMPONENTS/,
  ],
  [
    "hours of a pin",
    () => plainSettings({ pins: [{ on: true, hours: times(169, () => 0) }] }, limits),
    /WINDFALL_MAX_HOURS/,
  ],
  [
    "columns of scenarios",
    scenarios(`scenario,hour,${times(201, (i) => `w${i}`)}\n1,0${",5".repeat(201)}`),
    /WINDFALL_MAX_SOURCES/,
  ],
  ["hours of scenarios", scenarios(lines("scenario,hour,w", 169, (h) => `1,${h},5`)), /WINDFALL_MAX_HOURS/],
  [
    "values of scenarios",
    scenarios(
      lines("scenario,hour,w", 3, (s) => `${s},0,5`),
      { scenarioValues: 2 },
    ),
    /WINDFALL_MAX_SCENARIO_VALUES/,
  ],
  ["hours of a profile", profile(lines("MW", 169, () => "5")), /WINDFALL_MAX_HOURS/],
  [
    "columns that are read",
    profile("hour,a\n0,5\n1,6", { total: true, columns: times(20_001, () => "a") }),
    /At most 20,000 columns/,
  ],
  [
    "days of a history",
    history("time,MW\n2000-01-01 00:00,5\n2000-01-01 01:00,5\n2021-01-01 00:00,5"),
    /WINDFALL_MAX_HISTORY_DAYS/,
  ],
] as [string, () => unknown, RegExp][])("refuses too many %s", (_, read, message) => {
  expect(refusal(read)).toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringMatching(message) });
});

it.each([
  [
    "a name in a folder",
    folder({ "SourceData/gen.csv": ["COAL", "x".repeat(501)] }),
    /^gen.csv: Line 2: "GEN UID" has 501 characters/,
  ],
  ["a name in a pglib-uc file", pglib("BASE", "x".repeat(501)), /a name may have 500 characters/],
  [
    "a cost curve",
    pglib('{"mw":10,', `${'{"mw":10,"cost":200},'.repeat(999)}{"mw":10,`),
    /piecewise_production: .*1000/,
  ],
  [
    "a list of start-up costs",
    pglib('{"lag":2,', `${'{"lag":1,"cost":1},'.repeat(199)}{"lag":2,`),
    /200 costs of starting, not 201/,
  ],
  [
    "a list of quantiles",
    study({ sources: [{ name: "a", kind: "LOAD", quantiles, matern: { length: 1, nu: 1 } }] }),
    /2 to 101 quantiles/,
  ],
] as [string, () => unknown, RegExp][])("refuses %s that is too long", (_, read, message) => {
  expect(refusal(read).message).toMatch(message);
});

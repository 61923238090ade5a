import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { parseStudyFile } from "../../src/formats/studyFile/studyFile.ts";
import { plainSettings } from "../../src/inputs/choice/choiceSettings.ts";
import { settleChoice } from "../../src/inputs/choice/settleChoice.ts";
import { openLp } from "../../src/inputs/day/lpSource.ts";
import { readCommitmentTable } from "../../src/inputs/day/readCommitmentTable.ts";
import { settleDay } from "../../src/inputs/day/settleDay.ts";
import type { ProblemInput, StoredProblem } from "../../src/inputs/day/storedProblem.ts";
import { extendHistories } from "../../src/inputs/history/extendHistory.ts";
import { fitHistories } from "../../src/inputs/history/fitHistories.ts";
import { unpackHistory } from "../../src/inputs/history/history.ts";
import { describeSource } from "../../src/inputs/sources/sources.ts";
import { assertStudySize } from "../../src/inputs/studyFile/assertStudySize.ts";
import { readChoice } from "../../src/inputs/studyFile/choiceKeys.ts";
import type { Upload } from "../../src/inputs/studyFile/upload.ts";
import { readHourlyProfile } from "../../src/inputs/tables/readHourlyProfile.ts";
import { sourceTasks } from "../../src/inputs/tasks/sourceTasks.ts";
import type { QuantileSource } from "../../src/uncertainty/sources/source.ts";
import { fewerRuns, inputs, runs, valueOrRefusal } from "../formats/fuzzing.ts";
import { smallPglib } from "../support/smallFolder.ts";
import { limits } from "./defaultLimits.ts";

const { grid } = parseGridFile(Buffer.from(JSON.stringify(smallPglib())));
const gridDocument = JSON.stringify(grid);
const files = (...texts: string[]) =>
  inputs(texts).map((bytes) => ({ base64: Buffer.from(bytes).toString("base64") }));
const hourly = [
  "time,MW\n2021-03-28 00:00,5\n2021-03-28 01:00,6\n2021-03-28 03:00,7\n2021-03-29 00:00,8",
  "Year,Month,Day,Period,a (%)\n2021,3,28,1,5\n2021,3,28,2,6\n2021,3,28,3,7\n2021,3,29,24,5",
  "hour;kWh\n1;1.000,5\n2;3\n3;4",
];

/** A study file with one or two of its numbers, names or flags replaced, which most changes of its bytes would not reach. */
function withOddValues(study: object) {
  const text = JSON.stringify({ grid: "g.json", ...study });
  const leaves = [...text.matchAll(/(?<=[:,[])(?:[-\d.]+|true|false|"[^"]*")(?=[,\]}])/g)];
  const odd = [
    "0",
    "-1",
    "0.5",
    "1",
    "2",
    "3",
    "1e-300",
    "1e13",
    "2147483647",
    "null",
    "true",
    "false",
    '""',
    '"SUN"',
    '"TOP"',
    "[]",
  ];
  const changes = fc.uniqueArray(fc.tuple(fc.constantFrom(...leaves), fc.constantFrom(...odd)), {
    selector: ([leaf]) => leaf.index,
    maxLength: 2,
  });
  return changes.map((all) =>
    Buffer.from(
      all
        .toSorted(([a], [b]) => b.index - a.index)
        .reduce(
          (so, [leaf, value]) => so.slice(0, leaf.index) + value + so.slice(leaf.index + leaf[0].length),
          text,
        ),
    ),
  );
}

/** Holds `read` to a value or a refusal, and the inputs to being valid often enough to test it. */
function holds<Input, Value>(
  arbitrary: fc.Arbitrary<Input>,
  read: (input: Input) => Value,
  check: (value: Value) => void,
  { numRuns, seed } = fewerRuns,
) {
  let accepted = 0;
  const property = fc.property(arbitrary, (input) => {
    const value = valueOrRefusal(() => read(input));
    if (value === null) return;
    accepted++;
    check(value);
  });
  fc.assert(property, { numRuns, seed });
  expect(accepted).toBeGreaterThan(numRuns / 20);
}

describe("any bytes give a sound value or a UserError", { timeout: 0 }, () => {
  it("as a table of scenarios", () => {
    holds(
      files(
        "scenario,hour,weight,wind,demand\n1,0,3,1.5,10\n1,1,3,2,20\n2,0,1,3,30\n2,1,1,4,40",
        "hour;scenario;w\n0;a;1,5\n0;b;2",
      ),
      (file) => sourceTasks.readScenarioFile({ file, limits }),
      ({ document, summary }) => {
        const { weights, mw }: { weights: number[]; mw: number[][] } = JSON.parse(document);
        expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
        for (const day of mw)
          expect(day.filter((value) => value !== null && value >= 0)).toHaveLength(
            summary.hours * summary.members.length,
          );
      },
    );
  });

  it("as a commitment", () => {
    const setting = { grid, uncommitted: new Set([3]), operatingDate: "2021-03-28", hours: 3, limits };
    holds(
      files(
        "hour,BASE,TOP,SUN\n0,1,0,0\n1,1,1,0\n2,1,0,0",
        "time,1,TOP\n2021-03-28 00:00,True,False\n2021-03-28 01:00,True,True\n2021-03-28 02:00,True,False",
      ),
      (file) => readCommitmentTable({ file }, setting).commitment,
      (commitment) => {
        for (const { generator, on } of commitment)
          expect([generator === 1 || generator === 2, on.length]).toEqual([true, 3]);
      },
    );
  });

  it("as a profile, a reserve or a quantile", () => {
    const day = { date: "2021-03-28", hours: 3 };
    holds(
      files(...hourly),
      (file) => readHourlyProfile({ file, day, siteTimeZone: "Europe/Berlin", limits }),
      ({ values, startMs }) => {
        if (startMs === null) expect(values).not.toHaveLength(0);
        else expect([startMs, values.length]).toEqual([Date.parse("2021-03-27T23:00Z"), 3]);
      },
    );
  });

  it("as a forecast or an actual", () => {
    const source = { name: "a", kind: "WIND", capacityMw: 10, timeZone: "Europe/Berlin" } as const;
    holds(
      fc.tuple(files(...hourly), fc.constantFrom("forecastMw" as const, "actualMw" as const)),
      ([file, side]) => {
        const uploads = [{ source, tables: [{ side, field: side, table: { file } }] }];
        const [{ history, read }] = extendHistories({ uploads, limits });
        return {
          mw: [...unpackHistory(history)[side].filter((mw) => !Number.isNaN(mw))],
          hours: read[0].hours,
        };
      },
      // A day of 23 hours repeats one.
      ({ mw, hours }) => expect([0, 1]).toContain(mw.length - hours),
    );
  });
});

describe("any values of a study file give a sound model or a UserError", { timeout: 0 }, () => {
  const open = (bytes: Buffer) => {
    const upload = { ...parseStudyFile(bytes), files: [], limits };
    assertStudySize(upload);
    return upload;
  };

  it("in its components and its choice", () => {
    const study = {
      units: [
        {
          generator: "TOP",
          quickStart: true,
          minUpHours: 2,
          minDownHours: 1,
          mustRun: false,
          shutDownCost: 5,
          initialOn: false,
          initialHours: 4,
          startUpCosts: [
            { hoursOff: 1, cost: 5 },
            { hoursOff: 3, cost: 9 },
          ],
        },
      ],
      profiles: [{ name: "river", bus: 1, minMw: [1, 1, 1], maxMw: [5, 5, 5], costPerMwh: 1 }],
      storage: [
        {
          bus: 1,
          chargeMw: 5,
          dischargeMw: 5,
          capacityMwh: 10,
          initialMwh: 5,
          chargeEfficiency: 0.9,
          dischargeEfficiency: 0.9,
        },
      ],
      reserveMw: [5, 5, 5],
      reservePenalty: 100,
      surplusPenalty: 100,
      commitment: {
        choose: "FORECAST",
        gap: 0.01,
        seconds: 5,
        cover: 0.9,
        scenarios: 8,
        pins: [{ generator: "BASE", on: true, hours: [0, 2] }],
        start: [{ generator: 2, on: [false, true, true] }],
      },
    };
    holds(
      withOddValues(study),
      (bytes) => {
        const upload = open(bytes);
        const given = { ...upload.study, commitment: undefined, farms: [], sources: undefined } as Omit<
          ProblemInput,
          "gridId" | "sources"
        >;
        const day = settleDay({ ...given, gridDocument, forecasts: [], hours: 3, limits });
        const problem = { ...given, ...day, loads: [], costSegments: 10 } as unknown as StoredProblem;
        const { model, fingerprint } = openLp({ gridDocument, problem });
        const input = readChoice(upload as unknown as Upload) ?? {};
        const { scenarios } = plainSettings(input, limits);
        const { pins } = settleChoice({
          lp: { fingerprint, gridDocument, problem },
          input,
          scenarios,
          limits,
        });
        return { units: model.units.map(({ row }) => row + 1), pins };
      },
      ({ units, pins }) =>
        expect(units).toEqual(expect.arrayContaining(pins.map(({ generator }) => generator))),
      runs,
    );
  });

  it("in a vendor's quantiles", () => {
    const vendor = (name: string) => ({
      name,
      kind: "WIND",
      capacityMw: 10,
      quantiles: [0.1, 0.5, 0.9].map((p, k) => ({ p, mw: [1 + k, 2 + 3 * k] })),
      matern: { length: 3, nu: 1.5 },
    });
    const sourceModel = { varianceFraction: 0.9, correlations: [{ sources: ["a", "b"], correlation: 0.5 }] };
    holds(
      withOddValues({ sources: [vendor("a"), vendor("b")], sourceModel }),
      (bytes) => {
        const { sources: listed = [], sourceModel: { correlations, ...settings } = {} } = open(bytes).study;
        const sources = (listed as (QuantileSource & { capacityMw: number })[]).map((one) => ({
          ...one,
          ...describeSource(one),
        }));
        return fitHistories({
          sources,
          hours: 2,
          correlations,
          settings: { ...settings, mostModes: limits.dimension },
        }).document;
      },
      // JSON writes NaN as null.
      (document) => expect(document).not.toMatch(/[[,]null/),
      runs,
    );
  });
});

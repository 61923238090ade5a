import { expect, it } from "vitest";
import { chooseCommitment } from "../../src/commitment/chooseCommitment.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { validateCommitment } from "../../src/dispatch/validate/validateCommitment.ts";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { problemFrom } from "../support/publicSystems.ts";
import { smallPglib } from "../support/smallFolder.ts";
import { TWO_BUS_CASE } from "../support/smallProblem.ts";

const problemOf = (text: string) => problemFrom(parseGridFile(Buffer.from(text)));
const pglib = problemOf(JSON.stringify(smallPglib()));
const twoBuses = (text = TWO_BUS_CASE): DispatchProblem => ({ ...problemOf(text), loadFactors: [1, 0.5] });
const CERTAIN = { scenarios: [{ mw: new Float64Array(0), weight: 1 }], gap: 0, seconds: 600 };
const withTop = (...top: number[]) => [
  { generator: 1, on: [true, true, true] },
  { generator: 2, on: top.map(Boolean) },
];
const onOf = async (problem: DispatchProblem) =>
  (await chooseCommitment({ ...CERTAIN, problem })).best.commitment.map(({ on }) => on.map(Number));

it("falls back on an interrupted attempt only when time runs out", async () => {
  const earlier = { best: { commitment: withTop(1, 1, 0), cost: 2870, startUpCost: 70 }, lowerBound: 2700 };
  const hurried = await chooseCommitment({ ...CERTAIN, problem: pglib, seconds: 0 }, { earlier });
  expect(hurried).toEqual({ ...earlier, stoppedBy: "TIME" });
  const request = { ...CERTAIN, problem: pglib, gap: 0.5 };
  expect(await chooseCommitment(request, { earlier })).toEqual(await chooseCommitment(request));
});

it("mends a start that breaks a minimum time", async () => {
  const { best } = await chooseCommitment({
    ...CERTAIN,
    problem: pglib,
    seconds: 0,
    start: withTop(0, 1, 0),
  });
  expect([withTop(1, 1, 0), withTop(0, 1, 1), withTop(1, 1, 1)]).toContainEqual(best.commitment);
});

it("keeps on a unit that idles for nothing, and runs another only while the line binds", async () => {
  expect(await onOf(twoBuses())).toEqual([
    [1, 1],
    [1, 1],
  ]);
  expect(await onOf(twoBuses(TWO_BUS_CASE.replace("2 30 0", "2 30 200")))).toEqual([
    [1, 1],
    [1, 0],
  ]);
});

it("keeps on a unit with no Pmax", async () => {
  const text = TWO_BUS_CASE.replace("2 30 0", "2 30 200").replace("1  80 0", "1 Inf 0");
  const { best, lowerBound } = await chooseCommitment({ ...CERTAIN, problem: twoBuses(text) });
  expect([best.cost, lowerBound]).toEqual(Array(2).fill(expect.closeTo(1800 + 500 + 400, 6)));
});

it("keeps an island with a shunt live", async () => {
  const text = TWO_BUS_CASE.replace("1 3   0 0 0", "1 3   0 0 2")
    .replace("0 0 0 0 1 -360", "0 0 0 0 0 -360")
    .replace("2 10 0", "2 10 50");
  expect((await onOf(twoBuses(text)))[0]).toEqual([1, 1]);
});

it("names the hour that a cover cannot reach", async () => {
  const problem = { ...pglib, loads: [{ bus: 1, mw: [60, 150, 70] }] };
  await expect(
    chooseCommitment({ ...CERTAIN, problem, cover: { quantile: 0.9, scenarios: CERTAIN.scenarios } }),
  ).rejects.toThrow("In hour 1, a cover of 0.9 needs 145 MW, but the units that can be on have 140 MW");
});

it("has a validator that finds each kind of breach", () => {
  const check = (top: number[], claims: object, problem = pglib) =>
    validateCommitment({ ...problem, commitment: withTop(...top) }, { startUpCost: 90, ...claims });
  expect(check([0, 1, 1], {})).toEqual([]);
  expect(check([0, 1, 0], {})).toEqual(["Generator 2 stops in hour 2, after only 1 h."]);
  expect(check([1, 1, 1], {})).toEqual(["Starts and stops are given as 90, but cost 70."]);
  expect(check([0, 1, 1], { pins: [{ generator: 2, on: true }] })).toEqual([
    "Generator 2 breaks its pin in hour 0.",
  ]);
  expect(check([0, 1, 1], { coverMw: [101, 0, 0] })).toEqual([
    "In hour 0, 100 MW are on, short of the 101 to cover.",
  ]);
  const units = [{ generator: 2, mustRun: true, initialOn: false, initialHours: 3, minDownHours: 5 }];
  expect(check([0, 1, 1], {}, { ...pglib, units })).toEqual([
    "Generator 2 must run, but does not.",
    "Generator 2 starts in hour 1, after only 4 h.",
  ]);
});

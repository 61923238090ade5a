import { expect, test } from "vitest";
import { readScenarios } from "../../src/formats/scenarios/readScenarios.ts";

const read = (text: string) => readScenarios(Buffer.from(text), {});
const TWO = {
  names: ["wind", "demand"],
  hours: 2,
  weights: [0.75, 0.25],
  mw: [
    [1.5, 2, 10, 20],
    [3, 4, 30, 40],
  ],
};

test.each([
  "scenario,hour,weight,wind,demand\n1,0,3,1.5,10\n1,1,3,2,20\n2,0,1,3,30\n2,1,1,4,40\n",
  "\uFEFFHour;Scenario;wind;demand;Weight\r\n1;calm;2;20;\r\n0;windy;3;30;0,25\r\n0;calm;1,5;10;0,75\r\n1;windy;4;40;\r\n",
  'scenario\thour\tweight\twind\tdemand\n2020-01-01\t0\t3\t1.5\t10\n2020-01-01\t1\t3\t2\t20\n"b"\t0\t1\t3\t30\nb\t1\t1\t4\t40\nc\t0\t0\t1\t1\nc\t1\t0\t1\t1',
])("reads weights, labels and rows in any order: %j", (text) => {
  expect(read(text)).toMatchObject(TWO);
});

test("passes over an index and remarks, and says so", () => {
  expect(read(",scenario,hour,wind,note\n0,1,0,5,checked\n1,1,1,6,odd\n")).toMatchObject({
    mw: [[5, 6]],
    warnings: ['Passed over, as they hold no MW: "column 1", "note".'],
  });
});

test("says that it left out a line", () => {
  expect(read("scenario,hour,wind\n1,0,5\n2,zero,5\n3,0,5\n").warnings).toEqual([
    expect.stringMatching(/from line 3/),
  ]);
});

test("keeps scenarios that are called min, mean and max, and passes over a footer", () => {
  expect(read("scenario,hour,wind\nmin,0,1\nmean,0,5\nmax,0,9\nother,0,4\nMean,,5\nTotal,0,19\n").mw).toEqual(
    [[1], [5], [9], [4]],
  );
});

test("takes a label for the same however its accents are composed", () => {
  expect(read("scenario,hour,wind\n\u00e9t\u00e9,0,5\ne\u0301te\u0301,1,6\n").mw).toEqual([[5, 6]]);
});

test("reads one scenario of one hour, and columns named by numbers", () => {
  expect(read("scenario,hour,101,102\n1,0,5,6\n")).toMatchObject({
    names: ["101", "102"],
    weights: [1],
    mw: [[5, 6]],
  });
});

test.each([
  ["hour,wind\n0,1\n", /needs a header with scenario, hour/],
  ["scenario,hour,wind\n1,1,5\n1,2,5\n", /"1" has no row for hour 0. Hours count from 0/],
  ["scenario,hour,wind\n1,0,5\n1,1,5\n2,0,5\n", /"2" has no row for hour 1/],
  ["scenario,hour,wind\n1,0,5\n1,0,6\n", /3.*has hour 0 twice/],
  ["scenario,hour,wind\n1,0,5\n1,1,-6\n", /3.*"wind" must be a number of MW, 0 or more, not "-6"/],
  ["scenario,hour,wind,sun\n1,0,5,1\n1,1,,1\n", /3.*"wind" must be a number of MW/],
  ["scenario,hour,weight,wind\n1,0,1,5\n1,1,2,5\n", /has the weight 2 here, but 1 before/],
  ["scenario,hour,weight,wind\n1,0,0,5\n", /No scenario has a weight above 0/],
  ["scenario,hour,wind,wind\n1,0,1,5\n", /Two columns are named "wind"/],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

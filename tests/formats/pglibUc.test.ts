import { expect, it } from "vitest";
import { parseGridFile } from "../../src/formats/grid/parseGridFile.ts";
import { smallPglib } from "../support/smallFolder.ts";
import { refusal } from "./refusal.ts";

const parse = (text: string) => parseGridFile(Buffer.from(text));
const text = JSON.stringify(smallPglib());

it("takes a start-up limit of at most Pmin plus the ramp", () => {
  const { format, grid } = parse(text);
  expect(format).toBe("PGLIB_UC");
  expect(grid.generators).toMatchObject([
    { name: "BASE", startUpLimitMw: 40, shutDownLimitMw: 100, rampMwPerHour: 30, rampDownMwPerHour: 100 },
    { name: "TOP", startUpLimitMw: 35, shutDownLimitMw: 40 },
    { name: "SUN" },
  ]);
  expect(grid.day?.units?.[1]).toEqual({ generator: 2, initialOn: false, initialMw: 0, initialHours: 3 });
});

it("warns of a unit's key that the format does not have", () => {
  const { warnings } = parse(text.replace('"must_run"', '"name":"BASE","shutdown_cost":5,"must_run"'));
  expect(warnings).toEqual(['The key "shutdown_cost" is not part of the format, and is not used.']);
});

it("warns of a name that comes twice, as JSON keeps only the last", () => {
  expect(parse(text.replace('"TOP"', '\n"BASE"')).warnings).toEqual([
    'The key "BASE" comes again at line 2, and only its last value is used.',
  ]);
});

it.each([
  ["[60,100,70]", "[60,100]", "demand has 2 values, but the horizon is 3 hours"],
  ['"ramp_up_limit":30', '"ramp_up":30', "thermal_generators.BASE.ramp_up_limit: "],
  ['"cost":90', '"cost":10', 'thermal_generators."BASE".startup: a start after 4 hours costs 10, less than'],
  ['{"mw":100,', '{"mw":50,"cost":1000},{"mw":100,', 'thermal_generators."BASE" has a non-convex cost'],
  ['{"mw":10,', '{"mw":12,', "its cost runs from 12 to 100 MW, but its output from 10 to 100"],
  ['"reserves":', '\n"reserves" ', "not valid JSON at line 2: colon expected"],
])("refuses %s changed to %s", (from, to, message) => {
  expect(refusal(() => parse(text.replace(from, to))).message).toContain(message);
});

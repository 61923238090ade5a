import { expect, test } from "vitest";
import { stretchAround, unbrokenRuns } from "../../src/web/plots/datedCosts.ts";

test("a band ends at a failed or missing day, and at another series", () => {
  const day = (date: string, expected: number | null, series = 0) => ({
    date,
    expected,
    series,
    name: "",
    low: 0,
    high: 9,
    actual: null,
  });
  const runs = unbrokenRuns([
    day("2021-02-28", 1),
    day("2021-03-01", 2),
    day("2021-03-01", 3),
    day("2021-03-01", null),
    day("2021-03-02", null),
    day("2021-03-03", 4),
    day("2021-03-05", 5),
    day("2021-03-06", 6, 1),
  ]);
  expect(runs.map(({ expected, run }) => [expected, run])).toEqual([
    [1, 1],
    [3, 1],
    [4, 2],
    [5, 3],
    [6, 4],
  ]);
});

test("days that lie months from the newest study's are left out", () => {
  const days = ["2025-04-24", "2020-07-15", "2020-05-01", "2020-09-30", "2019-01-01"].map((date) => ({
    date,
  }));
  expect(stretchAround(days, "2020-07-15")).toEqual(days.slice(1, 4));
  expect(stretchAround(days, "2025-04-24")).toEqual([days[0]]);
});

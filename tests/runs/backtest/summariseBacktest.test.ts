import { expect, it } from "vitest";
import { compareDays } from "../../../src/runs/backtest/compareBacktests.ts";
import { type BacktestDay, summariseBacktest } from "../../../src/runs/backtest/summariseBacktest.ts";

const settled = (settlements: object[]) =>
  settlements.map((settlement, day) => ({
    ...{ date: new Date(Date.UTC(2021, 0, day + 1)), status: "SETTLED", warnings: [] },
    settlement: {
      ...{ expectedCost: 1000, costByHour: new Array(24).fill(0), warnings: [] },
      bands: [0.5, 0.8, 0.9].map((level) => ({ level, lower: 0, upper: 2000 })),
      ...settlement,
    },
  })) as unknown as BacktestDay[];
const biasOf = (surprises: number[]) =>
  summariseBacktest(settled(surprises.map((surprise) => ({ actualCost: 1000 + surprise })))).bias;

it("gives the bias of six days Student's error, or up to a fifth more where they drift", () => {
  // Both have a variance of 120. Student's factors for 5 and 4 degrees are 2.5706 and 2.7764.
  const error = 2.5706 * Math.sqrt(120 / 6);
  expect(biasOf([15, -5, 15, -5, 15, -5])).toEqual({
    total: 30,
    mean: 5,
    meanError: expect.closeTo(error, 3),
    totalError: expect.closeTo(6 * error, 2),
  });
  // The lowest cosine alone: its sum of squares of 600 is spread over 4 terms, not 5.
  const drift = [0, 1, 2, 3, 4, 5].map((t) => Math.sqrt(200) * Math.cos((Math.PI * (t + 0.5)) / 6));
  expect(biasOf(drift)?.meanError).toBeCloseTo(2.7764 * Math.sqrt(600 / 4 / 6), 3);
});

it("holds a horizon of 48 hours against one of 24 by the date's own hours, whatever the order of the sources", () => {
  const actuals = (hours: number) =>
    ["wind", "sun"].map((name) => ({ name, mw: new Array(hours).fill(name.length) }));
  const short = settled([{ totalCost: 100, actuals: actuals(24) }]);
  const long = settled([{ totalCost: 190, ownDate: { totalCost: 90 }, actuals: actuals(48).reverse() }]);
  expect(compareDays(short, long)).toMatchObject({
    days: [{ a: { totalCost: 100 }, b: { totalCost: 90 }, difference: -10 }],
    warnings: [],
  });
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { joinedSpeed, joinSeries } from "../../src/inputs/record/joinSeries.ts";
import { readSeriesFile } from "../../src/inputs/record/readSeriesFile.ts";
import { splitIntoDays } from "../../src/inputs/record/splitIntoDays.ts";

function series(start: string, stepMinutes: number, speeds: number[], siteTimeZone = "UTC", firstRow = 0) {
  const rows = speeds.map((speed, i) => {
    const time = new Date(Date.parse(start) + (firstRow + i) * stepMinutes * 60_000);
    return `${time.toISOString()},${speed}`;
  });
  const text = ["time,speed (m/s)", ...rows].join("\n");
  return { ...readSeriesFile({ file: { text }, siteTimeZone }), scatter: [] };
}

const START = "2024-01-01T00:00Z";
const hourly = (...files: ReturnType<typeof series>[]) =>
  joinSeries(files).map(({ parts }) => joinedSpeed(parts));

it("joins the pieces of a file, in either order and with the whole or without, to the file's own hours", () => {
  const speeds = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 24, maxLength: 24 });
  fc.assert(
    fc.property(speeds, fc.integer({ min: 2, max: 22 }), (rows, cut) => {
      const means = [0, 6, 12, 18].map((at) =>
        expect.closeTo(rows.slice(at, at + 6).reduce((a, b) => a + b) / 6, 12),
      );
      const [head, tail] = [
        series(START, 10, rows.slice(0, cut)),
        series(START, 10, rows.slice(cut), "UTC", cut),
      ];
      expect(hourly(head, tail)).toEqual(means);
      expect(hourly(tail, head)).toEqual(means);
      expect(hourly(head, series(START, 10, rows), tail)).toEqual(means);
    }),
    { seed: 1, numRuns: 30 },
  );
});

it("counts a row that both files have at their boundary once", () => {
  expect(hourly(series(START, 10, [3, 3, 3, 3]), series(START, 10, [9, 9, 9], "UTC", 3))).toEqual([
    (4 * 3 + 2 * 9) / 6,
  ]);
});

it("replaces whole hours when hourly rows are stamped at half past", () => {
  const start = "2024-01-01T00:30Z";
  expect(hourly(series(start, 60, [3, 3, 3]), series(start, 60, [9, 9], "UTC", 1))).toEqual([3, 9, 9]);
});

// The changes of clock are those of the IANA database. Havana's and Santiago's fall at midnight.
it.each([
  ["Europe/Berlin", "2024-03-30T00:00+01:00", 71],
  ["Europe/Berlin", "2024-10-26T00:00+02:00", 73],
  ["America/Havana", "2024-03-09T00:00-05:00", 71],
  ["America/Havana", "2024-11-02T00:00-04:00", 73],
  ["America/Santiago", "2024-04-05T00:00-03:00", 73],
])("sets aside only the day on which the clock changes in %s after %s", (zone, start, hours) => {
  const days = splitIntoDays(joinSeries([series(start, 60, Array(hours).fill(5), zone)]), zone);
  expect(days.map(({ state }) => state)).toEqual(["complete", "clockChange", "complete"]);
});

it("begins days at the midnight of a zone that is half an hour off UTC", () => {
  const days = splitIntoDays(
    joinSeries([series(START, 30, Array(96).fill(5), "Asia/Kolkata")]),
    "Asia/Kolkata",
  );
  expect(days.map(({ date, state, speeds }) => [date, state, speeds.length])).toEqual([
    ["2024-01-01", "gaps", 19],
    ["2024-01-02", "complete", 24],
    ["2024-01-03", "gaps", 6],
  ]);
});

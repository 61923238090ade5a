import fc from "fast-check";
import { expect, it } from "vitest";
import { assertTimeZone, instantsAt, localTime, zoneOffset } from "../../src/formats/timeZone.ts";
import { refusal } from "./refusal.ts";

it.each(["Mars/Olympus", "BST", "+15:00", "5", ""])("refuses the zone %j by its field", (name) => {
  expect(refusal(() => assertTimeZone(name, "site.timeZone")).field).toBe("site.timeZone");
});

it("reads fixed offsets", () => {
  expect(localTime(0, "+05:30")).toEqual({ year: 1970, month: 1, day: 1, hour: 5, minute: 30 });
  expect(localTime(0, "UTC-6")).toEqual({ year: 1969, month: 12, day: 31, hour: 18, minute: 0 });
});

// Chicago went from 02:00 to 03:00 on 14 March 2021, and from 02:00 to 01:00 on 7 November.
it("finds no instant in the skipped hour, and two in the repeated one", () => {
  const offset = zoneOffset("America/Chicago");
  expect(instantsAt(Date.UTC(2021, 2, 14, 2), offset)).toEqual([]);
  expect(instantsAt(Date.UTC(2021, 2, 14, 3), offset)).toEqual([Date.UTC(2021, 2, 14, 8)]);
  expect(instantsAt(Date.UTC(2021, 10, 7, 1), offset)).toEqual([
    Date.UTC(2021, 10, 7, 6),
    Date.UTC(2021, 10, 7, 7),
  ]);
});

it("agrees with Intl's own formatting", () => {
  const zones = fc.constantFrom("Europe/Berlin", "Australia/Lord_Howe", "Asia/Kathmandu", "America/St_Johns");
  const property = fc.property(zones, fc.integer({ min: 0, max: 2_000_000 }), (timeZone, quarterHours) => {
    const ms = quarterHours * 900_000;
    const [year, month, day, hour, minute] = new Date(ms)
      .toLocaleString("sv", { timeZone })
      .split(/\D/)
      .map(Number);
    expect(localTime(ms, timeZone)).toEqual({ year, month, day, hour, minute });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

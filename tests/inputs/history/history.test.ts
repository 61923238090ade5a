import { expect, it } from "vitest";
import { extendHistories } from "../../../src/inputs/history/extendHistory.ts";
import { actualsOver, dayNumber, overHorizon, unpackHistory } from "../../../src/inputs/history/history.ts";
import { limits } from "../defaultLimits.ts";

it("gives a day of 23 hours the next day's first as its 24th, in the forecast and the actuals alike", () => {
  // Chicago's 14 March 2021 begins at 06:00 UTC. Each hour's MW count the hours since.
  const rows = Array.from(
    { length: 47 },
    (_, h) => `${new Date(Date.UTC(2021, 2, 14, 6 + h)).toISOString()},${h}`,
  );
  const table = { file: { text: `time,MW\n${rows.join("\n")}` } };
  const source = { name: "load", kind: "LOAD", capacityMw: null, timeZone: "America/Chicago" } as const;
  const tables = (["forecastMw", "actualMw"] as const).map((side) => ({ side, field: side, table }));
  const history = unpackHistory(extendHistories({ uploads: [{ source, tables }], limits })[0].history);
  const day = dayNumber("2021-03-14");
  const from = (first: number) => Array.from({ length: 24 }, (_, h) => first + h);

  expect([...overHorizon(history, "forecastMw", day, 24)]).toEqual(from(0));
  expect(actualsOver(history, day, 24, source.timeZone)).toEqual(from(0));
  expect(actualsOver(history, day + 1, 24, source.timeZone)).toEqual(from(23));
  // The fit of the 15th sees the actuals of the 14th, which so must hold none of its own.
  expect(history.actualMw[23]).toBeNaN();
});

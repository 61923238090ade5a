import { describe, expect, it } from "vitest";
import { count, type Options, read, two } from "./tables.ts";

// Chicago went from 02:00 to 03:00 at 08:00 UTC on 10 March 2024, and from 02:00 to 01:00 at 07:00 UTC on 3 November.
const chicago = { timeZone: "America/Chicago" };
const numbered = (header: string, date: string, labels: (string | number)[]) => [
  header,
  ...labels.map((label, i) => `${date}${label},${i}`),
];

describe("the days on which the clock changes", () => {
  const rest = count(22, 3);
  const clocks = (hours: number[]) => hours.map((hour) => `${two(hour)}:00`);

  it.each<[string, string, (string | number)[]]>([
    ["a repeated stamp", " ", clocks([1, 2, 2, ...rest])],
    ["stamps of the new clock", " ", clocks([1, 1, 2, ...rest])],
    ["a star", " ", ["01:00", "02:00", "02:00*", ...clocks(rest)]],
    ["a repeated number", ",", [1, 2, 2, ...rest]],
    ["a repeated first hour", ",", [1, 1, 2, ...rest]],
    ["an X", ",", ["01", "02", "02X", ...rest]],
    ["a starred number", ",", [1, 2, "2*", ...rest]],
    ["hours 1 to 25", ",", count(25, 1)],
    ["hour 25 in its place", ",", [1, 2, 25, ...rest]],
  ])("keep all 25 hours of autumn, given %s", (_, gap, labels) => {
    const header = gap === "," ? "Date,Hour Ending,MW" : "Hour Ending,MW";
    expect(read(numbered(header, `2024-11-03${gap}`, labels), chicago)).toMatchObject({
      start: "2024-11-03T05",
      values: count(25),
      isUnbroken: true,
      warnings: "",
    });
  });

  it.each<[string, string, (string | number)[]]>([
    ["no 03:00", " ", clocks([1, 2, ...count(21, 4)])],
    ["no 02:00", " ", clocks([1, ...count(22, 3)])],
    ["no hour 3", ",", [1, 2, ...count(21, 4)]],
    ["no hour 2", ",", [1, ...count(22, 3)]],
    ["hours 1 to 23", ",", count(23, 1)],
  ])("join the 23 hours of spring, given %s", (_, gap, labels) => {
    const header = gap === "," ? "Date,HE,MW" : "Hour Ending,MW";
    expect(
      read(numbered(header, `2024-03-10${gap}`, labels), { siteTimeZone: "America/Chicago" }),
    ).toMatchObject({ start: "2024-03-10T06", values: count(23), isUnbroken: true, warnings: "" });
  });

  it("go by a flag where the rows are out of order", () => {
    const rows = ["02:00,2,Y", "01:00,0,N", "02:00,1,N", "03:00,3,N"].map((row) => `2024-11-03,${row}`);
    expect(read(["OperDay,HourEnding,COAST,DSTFlag", ...rows], chicago)).toMatchObject({
      values: count(4),
      isUnbroken: true,
    });
  });

  it("take each zone through the repeated hour on its own", () => {
    const rows = [0, 1, 1, 2].flatMap((hour, i) =>
      ["A", "B"].map((zone) => `2024-11-03 0${hour}:00,${zone},${zone === "A" ? i : 10}`),
    );
    expect(read(["time,zone,MW", ...rows], { ...chicago, total: true })).toMatchObject({
      values: count(4, 10),
      isUnbroken: true,
    });
  });

  it("read quarters within numbered hours", () => {
    const rows = [1, 2, 2, 3].flatMap((hour, i) =>
      count(4, 1).map((q) => `2024-11-03,${hour},${q},${i + q},${i === 2 ? "Y" : "N"}`),
    );
    const lines = ["DeliveryDate,HourEnding,DeliveryInterval,MW,DSTFlag", ...rows];
    expect(read(lines, chicago)).toMatchObject({
      start: "2024-11-03T05",
      values: [2.5, 3.5, 4.5, 5.5],
      isUnbroken: true,
    });
  });

  it("drop the empty row that ENTSO-E has for the skipped hour", () => {
    const rows = ["0", "1", "", "2"].map(
      (mw, h) => `31.03.2024 0${h}:00 - 31.03.2024 0${h + 1}:00 (CET/CEST),${mw}`,
    );
    expect(read(["MTU,Solar [MW]", ...rows])).toMatchObject({
      start: "2024-03-30T23",
      values: count(3),
      isUnbroken: true,
    });
  });

  it("read the abbreviations that ENTSO-E adds on that day alone", () => {
    const rows = ["01:00:00", "02:00:00 (CEST)", "02:00:00 (CET)", "03:00:00"].map(
      (from, i) => `27/10/2024 ${from} - 27/10/2024 04:00:00,${i}`,
    );
    expect(read(["MTU (CET/CEST),MW", ...rows])).toMatchObject({
      start: "2024-10-26T23",
      values: count(4),
      isUnbroken: true,
    });
  });
});

describe("what a file says of its stamps", () => {
  const july = (header: string, write = (stamp: string) => stamp) => [
    ...header.split("\n"),
    ...[12, 13, 14].map((hour) => `${write(`2024-07-15 ${hour}:00`)},5`),
  ];
  const twice = (stamp: string) => `${stamp},${stamp}`;

  it.each<[string, string, Options, number]>([
    ["datetime_beginning_ept,mw", "", {}, 16],
    ["Time (Pacific Time),mw", "", {}, 19],
    ["MTU (EET/EEST),mw", "", {}, 9],
    ["time (WET/WEST),mw", "", {}, 11],
    ["time,mw", " (UTC)", { timeZone: "Asia/Tokyo" }, 12],
    ["time,timezone,mw", ",America/Denver", {}, 18],
    ["time,mw", " CT", {}, 17],
    ["All times are Eastern Standard Time\ntime,mw", "", { siteTimeZone: "America/New_York" }, 17],
    ["All hours are in Central Prevailing Time\ntime,mw", "", {}, 17],
    ["All data are hour-ending and in EST\ntime,mw", "", {}, 16],
    ["Date/Time (LST),mw", "", { siteTimeZone: "America/Chicago" }, 18],
    ["GMTIntervalEnd,mw", "", { siteTimeZone: "America/Chicago" }, 11],
    ["INTERVALENDTIME_GMT,mw", "", {}, 11],
    ["datetime_ending_utc,mw", "", {}, 11],
    ["Timestamp (Hour Ending),mw", "", {}, 11],
  ])("is heeded in %j%s", (header, tail, options, hour) => {
    expect(
      read(
        july(header, (stamp) => stamp + tail),
        options,
      ).start,
    ).toBe(`2024-07-15T${two(hour)}`);
  });

  it("prefers a UTC end to a local stamp", () => {
    expect(read(july("Interval,GMTIntervalEnd,MW", twice), chicago).start).toBe("2024-07-15T11");
  });

  it("says so when timeZone overrides the file", () => {
    expect(read(july("time (UTC),mw"), chicago)).toMatchObject({
      start: "2024-07-15T17",
      warnings: expect.stringContaining("though the file says UTC"),
    });
  });

  it("says so when local time has no zone", () => {
    expect(read(july("local_time,mw")).warnings).toContain("local, but not where");
  });

  it("takes a day from 00:05 to midnight as ends, unless told otherwise", () => {
    const lines = [
      "Time Stamp,MW",
      ...count(288, 1).map(
        (i) => `${new Date(Date.UTC(2024, 0, 15, 0, 5 * i)).toISOString().slice(0, 16)},${Math.ceil(i / 12)}`,
      ),
    ];
    expect(read(lines)).toMatchObject({
      start: "2024-01-15T00",
      values: count(24, 1),
      warnings: expect.stringContaining("as the end"),
    });
    expect(read(lines, { stampPosition: "START" }).values).toHaveLength(25);
    expect(read(lines.slice(0, 25)).values).toEqual([1, 2]);
    expect(read(lines.slice(0, 24)).report.stampPosition).toBe("START");
  });

  it("leaves a UTC day on a clock at +01:00 alone", () => {
    const rows = count(24, 1).map(
      (h) => `${new Date(Date.UTC(2024, 0, 15, h)).toISOString().slice(0, 16)}+01:00,5`,
    );
    expect(read(["time,MW", ...rows]).start).toBe("2024-01-15T00");
  });
});

describe("a row for each day", () => {
  it.each([
    ["Year,Month,Day", (day: number) => `2024,1,${day}`, (h: number) => `${h + 1}`],
    ["Date", (day: number) => `2024-01-${day}`, (h: number) => `HE${two(h + 1)}`],
    ["Date,Total", (day: number) => `2024-01-${day},9000`, (h: number) => `${(h + 1) % 24}:00`],
  ])("is read under %s", (header, date, name) => {
    const rows = [0, 1, 2].map((day) => `${date(15 + day)},${count(24, 24 * day)}`);
    expect(read([`${header},${count(24).map(name)}`, ...rows])).toMatchObject({
      start: "2024-01-15T00",
      values: count(72),
      isUnbroken: true,
    });
  });

  it("is not taken for 24 buses", () => {
    const rows = count(3).map((h) => `2024-01-15 0${h}:00,${count(24, h)}`);
    expect(read([`time,${count(24, 1)}`, ...rows], { column: "24" }).values).toEqual([23, 24, 25]);
  });
});

describe("notes around a table", () => {
  const table = ["time,MW", ...count(6, 12).map((hour) => `2023-07-15 ${hour}:00,${hour}`)];
  it.each([
    ["All timestamps UTC+1", "11"],
    ["Data in Eastern Time", "16"],
    ["Dates: 15Jul2023 (last updated 16Jul2023 10:00:00) Pacific Time", "19"],
    ["Times are in Pacific Daylight Time", "19"],
    ["Times are in Australian Eastern Time", "02"],
    ["Times are in Eastern European Time", "09"],
    ["Times in Japan Standard Time", "03"],
    ["Time zone: (UTC-06:00) Central Time (US & Canada)", "17"],
    ["Real time load of zone WEST", "12"],
    ["Last update time 2023-07-16 10:00 PST", "12"],
    ["Report for the period ending 31 July 2023", "12"],
    ["Report for the period ending July 31, 2023", "12"],
    ["Values by hour ending 1-24", "11"],
  ])("under %j, noon starts at %s UTC", (note, hour) => {
    expect(read([note, ...table]).start).toBe(`2023-07-15T${hour}`);
  });

  it("heeds a zone in the header, or says that it cannot", () => {
    expect(read(["time (NZST),MW", ...table.slice(1)]).start).toBe("2023-07-15T00");
    expect(read(["time (AST),MW", ...table.slice(1)]).warnings).toMatch(/"AST", is not understood/);
  });

  it("heeds a footer", () => {
    const note = "Note: all times are Pacific Standard Time, and mark the end of the hour";
    expect(read([...table, note]).start).toBe("2023-07-15T19");
  });

  it.each(["Times are IST", "Times are in Brasilia Standard Time"])(
    "warns that it cannot place %j",
    (note) => {
      expect(read([note, ...table]).warnings).toMatch(/is not understood and was not used/);
    },
  );
});

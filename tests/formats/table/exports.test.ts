import { describe, expect, it } from "vitest";
import { readSpeedSeries } from "../../../src/formats/table/readSpeedSeries.ts";
import { refusal } from "../refusal.ts";

const read = (lines: string[], speedColumn?: string) =>
  readSpeedSeries(Buffer.from(lines.join("\n")), { speedColumn });
const stamps = ["2006-01-02 22:00", "2006-01-02 23:00", "2006-01-03 00:00", "2006-01-03 01:00"];
const hourStartMs = stamps.map((stamp) => Date.parse(`${stamp}Z`));
const speeds = [5, 7.5, 10, 2.5];
const rows = (write: (stamp: string, speed: number) => string) =>
  stamps.map((stamp, i) => write(stamp, speeds[i]));
const dated = (pattern: string, separator: string) =>
  rows((stamp, v) => `${stamp.replace(/(\d\d)(\d\d)-(\d\d)-(\d\d)/, pattern)}${separator}${v}`);
// A knot is 1,852 m an hour and a mile 1,609.344 m, by definition.
const knots = (v: number) => (v * 3600) / 1852;
const mph = (v: number) => (v * 3600) / 1609.344;
const comma = (v: number) => v.toFixed(1).replace(".", ",");
const expected = (shiftHours = 0) => ({
  hourStartMs: hourStartMs.map((ms) => ms + shiftHours * 3_600_000),
  mean: speeds.map((v) => expect.closeTo(v, 10)),
  samples: [1, 1, 1, 1],
});

describe("files as loggers, services and spreadsheets write them", () => {
  it.each<[string, string[], string?]>([
    ["US dates under an ISO pattern", ["Date(YYYY-MM-DD hh:mm:ss),speed", ...dated("$3/$4/$1$2", ",")]],
    [
      "short British dates under an ISO pattern",
      ["Date(YYYY-MM-DD hh:mm:ss),speed", ...dated("$4/$3/$2", ",")],
    ],
    ["German dates under a US pattern", ["Date (MM/DD/YYYY);speed", ...dated("$4.$3.$1$2", ";")]],
    [
      "aligned decimal commas",
      ["Zeit              Wind", ...rows((t, v) => `${t}  ${comma(v).padStart(4)}`)],
    ],
    [
      "spaced date parts and decimal commas",
      ["YY MM DD hh speed", ...rows((t, v) => `${t.slice(0, 13).replaceAll("-", " ")} ${comma(v)}`)],
    ],
    ["compact stamps under a title", ["My mast", ...rows((t, v) => `${t.replace(/[-:]/g, "")},${v}`)]],
    [
      "a clock named after its zone",
      ["Year,DOY,CST,speed", "2006,2,1600,5", "2006,2,1700,7.5", "2006,2,1800,10", "2006,2,1900,2.5"],
    ],
    ["mp/h", ["time,wind_speed_10m (mp/h)", ...rows((t, v) => `${t},${mph(v)}`)]],
    ["a unit run into the name", ["time,windspeedmph", ...rows((t, v) => `${t},${mph(v)}`)]],
    ["km/u", ["time,Wind km/u", ...rows((t, v) => `${t},${v * 3.6}`)]],
    [
      "m/s under a stated speed",
      ["Survival wind speed: 150 mph", "time,speed", ...rows((t, v) => `${t},${v}`)],
    ],
    ["sknt", ["valid,drct,sknt", ...rows((t, v) => `${t},210,${knots(v)}`)]],
    ["the unit in the title", ["Hourly wind speed (mph)", "time,value", ...rows((t, v) => `${t},${mph(v)}`)]],
    ["the unit in a column", ["time,value,unit", ...rows((t, v) => `${t},${knots(v)},knots`)]],
    ["the unit in a footer", ["time,speed", ...rows((t, v) => `${t},${knots(v)}`), "Speeds are in knots"]],
    [
      "a unit for each channel",
      [
        "Channel #\t1",
        "Units\tm/s",
        "Channel #\t2",
        "Units\tmph",
        "Stamp\tCH1Avg\tCH2Avg",
        ...rows((t, v) => `${t}\t1\t${mph(v)}`),
      ],
      "CH2Avg",
    ],
    ["a speed beside its components", ["time,u10,v10,ws10", ...rows((t, v) => `${t},1,2,${v}`)]],
    [
      "a labelled row of heights",
      ["time,speed,speed", "height,10,80", ...rows((t, v) => `${t},1,${v}`)],
      "speed 80",
    ],
    ["a bare row of heights", ["time,speed,speed", ",10,80", ...rows((t, v) => `${t},1,${v}`)], "speed 80"],
    [
      "a decomposed accent in the header",
      ["time,vent a\u0300 10,vent a\u0300 80", ...rows((t, v) => `${t},1,${v}`)],
      "vent \u00e0 80",
    ],
    [
      "a decomposed accent in the option",
      ["time,vent \u00e0 10,vent \u00e0 80", ...rows((t, v) => `${t},1,${v}`)],
      "vent a\u0300 80",
    ],
  ])("reads %s", (_, lines, column) => {
    expect(read(lines, column).speed).toEqual(expected());
  });

  it.each([
    ["a logger's time offset", ["Time offset (hrs),-5"], 5],
    [
      "a fixed offset over the zone beside it",
      ["latitude,utc_offset_seconds,timezone", "52.5,7200,Europe/Berlin", ""],
      -2,
    ],
  ])("takes %s", (_, above, shiftHours) => {
    expect(read([...above, "time,speed", ...rows((t, v) => `${t},${v}`)]).speed).toEqual(
      expected(shiftHours),
    );
  });

  it("keeps a buoy's rows when a column is added in mid-year", () => {
    const lines = Array.from({ length: 480 }, (_, h) => {
      const stamp = new Date(Date.UTC(2000, 0, 1, h)).toISOString().slice(0, 13).replace(/\D/g, " ");
      return `${stamp} 210  6.5  9.0${h < 240 ? "" : " 99.00"}`;
    });
    const { speed, report } = read(["YYYY MM DD hh WD   WSPD GST  TIDE", ...lines]);
    expect(speed.mean).toEqual(Array(480).fill(6.5));
    expect(report.warnings).toEqual([]);
  });

  it("places a typical year, and says where", () => {
    const header = [
      "id,city,AZ,USA,year??",
      "Typical",
      "Temperature,Pressure,Speed,Direction",
      "C,atm,m/s,deg",
      "80,80,80,80",
    ];
    const { report } = read([...header, ...Array(8760).fill("3,0.9,6.5,210")]);
    expect([report.startMs, report.endMs]).toEqual([Date.UTC(2001, 0), Date.UTC(2002, 0)]);
    expect(report.warnings).toEqual([expect.stringContaining("read as 2001")]);
  });

  it("keeps the speeds when the power is in doubt", () => {
    const { speed, power, report } = read([
      "time,speed (m/s),A (kW),B (kW)",
      ...rows((t, v) => `${t},${v},1,2`),
    ]);
    expect([speed, power]).toEqual([expected(), null]);
    expect(report.warnings).toEqual([
      expect.stringContaining('set powerColumn to one of "A (kW)", "B (kW)"'),
    ]);
  });

  it("groups the thousands in its counts", () => {
    const { report } = read(["time,speed (m/s)", ...rows((t, v) => `${t},${v}`), "2007-01-02 21:00,5"]);
    expect(report.warnings).toEqual(["No value in 8,755 of the 8,760 hours that the file spans."]);
  });

  it.each([
    [
      "tenths of knots by the metadata",
      ["# FH = mean speed (in 0.1 knots)", "time,FH", ...rows((t) => `${t},15`)],
      "is in 0.1 knots",
    ],
    [
      "two units in the metadata",
      ["Units: knots or mph", "time,FH", ...rows((t) => `${t},15`)],
      "mentions several",
    ],
  ])("refuses %s", (_, lines, cause) => {
    expect(refusal(() => read(lines)).message).toContain(cause);
  });
});

import AdmZip from "adm-zip";
import { describe, expect, it } from "vitest";
import { readHourlyColumns } from "../../../src/formats/table/readHourlyColumns.ts";
import { readPowerCurve } from "../../../src/formats/table/readPowerCurve.ts";
import { readSpeedSeries } from "../../../src/formats/table/readSpeedSeries.ts";
import { refusal } from "../refusal.ts";
import { type Cell, sheetXml, workbook } from "./workbooks.ts";

const hours = [0, 1, 2, 3];
const hourStartMs = hours.map((hour) => Date.UTC(2024, 0, 15, hour));

describe("workbooks", () => {
  // 15 January 2024 is day 45,306 in the 1900 system, and 1,462 fewer in the 1904 one.
  const load = (day = 45306): Cell[][] => [
    ["Load, by zone"],
    [],
    ["time", "MW"],
    ...hours.map((h): Cell[] => [{ value: day + h / 24 - 3e-8, format: 22 }, 1.234 + h]),
  ];
  const expected = [{ name: "MW", hourStartMs, mean: hours.map((h) => 1.234 + h) }];
  const refuse = (bytes: Buffer, sheet?: string) => refusal(() => readHourlyColumns(bytes, { sheet }));

  it("read date cells of both systems, to the second", () => {
    expect(readHourlyColumns(workbook({ a: load() })).columns).toMatchObject(expected);
    expect(readHourlyColumns(workbook({ a: load(45306 - 1462) }, { date1904: true })).columns).toMatchObject(
      expected,
    );
  });

  it("read a date beside a time, and percentages once", () => {
    const rows = hours.map((h): Cell[] => [
      { value: 45306, format: 14 },
      { value: h / 24, format: 20 },
      { value: 0.07, format: 9 },
    ]);
    expect(
      readHourlyColumns(workbook({ a: [["Date", "Time", "Share (%)"], ...rows] })).columns,
    ).toMatchObject([{ hourStartMs, mean: Array(4).fill(0.07) }]);
  });

  it("take the one sheet of numbers, and ask among several", () => {
    expect(readHourlyColumns(workbook({ Notes: [["Version", 2]], Data: load() })).columns).toMatchObject(
      expected,
    );
    const years = workbook({ Old: load(44000), New: load() });
    expect(refuse(years)).toMatchObject({ code: "AMBIGUOUS_INPUT", field: "sheet", choices: ["Old", "New"] });
    expect(readHourlyColumns(years, { sheet: "new" }).columns).toMatchObject(expected);
    expect(refuse(years, "Newer").choices).toEqual(["Old", "New"]);
    expect(refuse(Buffer.from("hour,a\n0,1"), "New").field).toBe("sheet");
  });

  it("name a bad row by its number, and hold curves too", () => {
    const curve = (cell: Cell) =>
      workbook({
        a: [[], [null, "speed", "kW"], [null, 5, 0], [null, 10, cell], [null, 15, 2000], [null, 25, 2000]],
      });
    expect(readPowerCurve(curve(500)).fraction).toEqual([0, 0.25, 1, 1]);
    expect(refusal(() => readPowerCurve(curve("five"))).line).toBe(4);
  });

  it("are bounded by their unpacked size, whatever they declare", () => {
    const declaring = (size: number) => {
      const bytes = workbook({ a: load() });
      // The size stands 24 bytes into a part's entry in the directory, and its name 46.
      bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
      return bytes;
    };
    expect(refuse(declaring(2 ** 30))).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining("unpacks to"),
    });
    expect(refuse(declaring(10)).message).toContain("damaged");
    const far =
      '<worksheet><sheetData><row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData></worksheet>';
    expect(refuse(workbook({ a: far })).code).toBe("LIMIT_EXCEEDED");
  });

  it("are not slowed by a link over the whole sheet", () => {
    const link = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks></worksheet>';
    expect(
      readHourlyColumns(workbook({ a: sheetXml(load()).replace("</worksheet>", link) })).columns,
    ).toMatchObject(expected);
  });

  it("are told from other archives", () => {
    const zip = new AdmZip();
    zip.addFile("load.csv", Buffer.from("hour,a\n0,1"));
    expect(refuse(zip.toBuffer()).message).toContain("zip archive, and not an Excel workbook");
  });
});

describe("weather files", () => {
  const speeds = (lines: string[], options = {}) =>
    readSpeedSeries(Buffer.from(lines.join("\n")), options).speed;
  const at = (h: number) => `2024-01-15T0${h}:00`;

  it.each([
    [
      "ISD's full records",
      (h: number) => `000099999900001202401150${h}004+50100+004200FM-12+001299999V0202001N00${55 + h}1999999`,
    ],
    ["ISD-Lite", (h: number) => `2024 01 15 0${h}    51    10 10132   200    ${55 + h}     4 -9999 -9999`],
  ])("read %s in UTC", (_, row) => {
    expect(speeds(hours.map(row), { siteTimeZone: "Asia/Tokyo" })).toMatchObject({
      hourStartMs,
      mean: [5.5, 5.6, 5.7, 5.8],
    });
  });

  it("leave out ISD's missing and suspect speeds", () => {
    const rows = ["0050,1", "9999,9", "0400,3", "0060,5"].map(
      (wind, h) =>
        `"99999900001","${at(h)}:00","7","FIELD, XX US","FM-15","200,1,N,${wind}","22000,5,9,N","016093,5,N,5","+0051,5",,"MET101 METAR XXXX 15${h}53Z 20012KT 10SM CLR"`,
    );
    expect(
      speeds(["STATION,DATE,SOURCE,NAME,REPORT_TYPE,WND,CIG,VIS,TMP,AA1,REM", ...rows], {
        siteTimeZone: "Asia/Tokyo",
      }),
    ).toMatchObject({ hourStartMs: [hourStartMs[0], hourStartMs[3]], mean: [5, 6] });
  });

  it("take the speed of each row's components before the hour's mean, and ask among heights", () => {
    const lines = [
      "time,u10,v10,u100,v100",
      "2024-01-15 00:00,1,1,3,4",
      "2024-01-15 00:30,1,1,-3,-4",
      "2024-01-15 01:00,1,1,-999,2",
    ];
    expect(refusal(() => speeds(lines)).choices).toEqual(["u10", "u100"]);
    expect(speeds(lines, { speedColumn: "u100" }).mean).toEqual([5]);
    expect(speeds(["time,eastward_wind,northward_wind", ...hours.map((h) => `${at(h)},-6,8`)]).mean).toEqual([
      10, 10, 10, 10,
    ]);
  });

  it("warn when speedUnit contradicts the file's tenths", () => {
    const text = ["# FH = mean speed (in 0.1 m/s)", "time,FH", ...hours.map((h) => `${at(h)},15`)].join("\n");
    expect(readSpeedSeries(Buffer.from(text), { speedUnit: "M_PER_S" }).report.warnings[0]).toContain(
      "says TENTHS_M_PER_S",
    );
  });

  it("take no other quantity for the speed", () => {
    expect(refusal(() => speeds(["time,Neige (cm)", ...hours.map((h) => `${at(h)},7`)])).message).toMatch(
      /^No column/,
    );
  });
});

describe("power curves", () => {
  const table = (density: number, watts: number) =>
    `<PerformanceTable AirDensity="${density}"><DataPoint PowerOutput="${watts}" WindSpeed="10"/><DataPoint WindSpeed="25" PowerOutput="2e6"/></PerformanceTable>`;

  it("ask which of a WAsP turbine's tables", () => {
    const bytes = Buffer.from(
      `<?xml version="1.0"?>\n<WindTurbineGenerator>${table(1.225, 1e6)}${table(1.1, 5e5)}</WindTurbineGenerator>`,
    );
    const { choices = [] } = refusal(() => readPowerCurve(bytes));
    expect(choices.map((powerColumn) => readPowerCurve(bytes, { powerColumn }).fraction)).toEqual([
      [0.5, 1],
      [0.25, 1],
    ]);
    expect(refusal(() => readPowerCurve(Buffer.from("<?xml?><a>1</a>"))).message).toContain("XML");
  });

  it("ask which turbine's row, and read a curve of two rows", () => {
    expect(refusal(() => readPowerCurve(Buffer.from("type,5,10,25\nA/1,0,1,2\nB/2,0,3,4")))).toMatchObject({
      field: "powerColumn",
      choices: ["A/1", "B/2"],
    });
    expect(readPowerCurve(Buffer.from("Speed (m/s);5;10,5;25\nPower (kW);0;500;2000"))).toMatchObject({
      speed: [5, 10.5, 25],
      ratedPowerMw: 2,
    });
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { PowerCurveOptions } from "../../../src/formats/table/cells/options.ts";
import { readPowerCurve } from "../../../src/formats/table/readPowerCurve.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { refusal } from "../refusal.ts";

const read = (text: string, options?: PowerCurveOptions) => readPowerCurve(Buffer.from(text), options);

describe("readPowerCurve", () => {
  it.each([
    [
      "kW beside coefficients",
      "Wind Speed [m/s],Power [kW],Cp [-],Ct [-]\n5,0,0,1\n10,500,0.4,1\n25,2000,0.1,1",
      2,
    ],
    ["MW, unsorted", "v;P (MW)\n25;2\n5;0\n10;0,5", 2],
    ["W and km/h", "speed,power\nkm/h,W\n18,0\n36,500000\n90,2000000", 2],
    ["a first row with no speed", "speed,kW\n,0\n5,0\n10,500\n25,2000", 2],
    ["rows with no speed under the units", "v,P,Cp\nm/s,kW,-\n,0,0\n,0,0\n5,0,0\n10,500,1\n25,2000,1", 2],
    ["thousands beside whole hundreds", 'speed,kW\n5,0\n10,500\n25,"2,000"', 2],
    ["points for thousands beside whole hundreds", "speed;kW\n5;0\n10;500\n25;2.000", 2],
    ["no header", "5,0\n10,500\n25,2000", null],
    ["fractions", "speed,fraction\n5,0\n10,0.25\n25,1", null],
    ["percentages", "speed power(%)\n5 0\n10 25\n25 100", null],
    ["metadata above", "Turbine,X2\nRated power,2000\nDiameter,90\nspeed,power_kw\n5,0\n10,500\n25,2000", 2],
    ["the cut-out drawn as a drop", "speed,kW\n5,0\n10,500\n25,2000\n25,0\n30,0", 2],
    ["power drawn at rest", "speed,kW\n5,-3\n10,500\n25,2000", 2],
    ["thousands", "speed;kW\n5;0,0\n10;500\n25;2.000", 2],
  ])("reads %s", (_, text, ratedPowerMw) => {
    expect(read(text)).toMatchObject({ speed: [5, 10, 25], fraction: [0, 0.25, 1], ratedPowerMw });
  });

  it("asks which of several curves", () => {
    const text = "speed,1.225,1.0\n5,0,0\n10,500,400\n25,2000,2000";
    expect(refusal(() => read(text))).toMatchObject({ field: "powerColumn", choices: ["1.225", "1.0"] });
    expect(read(text, { powerColumn: "1.0" }).fraction).toEqual([0, 0.2, 1]);
  });

  it.each([
    ["speed,kW\n5,0\n10,5oo\n25,2000", /^Line 3: the power "5oo" is not a number/],
    ["speed,kW\n5,0\n10,500\n10,600\n25,2000", /^Line 4: the speed of line 3 comes again/],
    ["speed,kW\n5,0\n10,0", /some power above 0/],
    ["speed,Cp\n5,0.1\n10,0.4", /coefficient is not enough/],
    ["speed,kW\n18,0\n36,500\n72,2000", /set speedUnit/],
    ["time,speed,kW\n2021-01-01 00:00,5,0\n2021-01-01 01:00,9,400", /a series and not a power curve/],
  ])("refuses %j", (text, message) => {
    expect(refusal(() => read(text)).message).toMatch(message);
  });

  // Counts and ends as the files have them.
  it.skipIf(!hasPublicData)("reads the public curves, and keeps a normalised one as it is", () => {
    const curve = (name: string) => readPowerCurve(readFileSync(publicPath(`curves/${name}.csv`)));
    const vestas = curve("VestasV82_1.65MW_82");
    expect([vestas.speed.length, vestas.speed.at(-1), vestas.ratedPowerMw, vestas.fraction[1]]).toEqual([
      18,
      20,
      1.65,
      expect.closeTo(28 / 1650, 15),
    ]);
    const composite = curve("IEC_Class2_Normalized_Industry_Composite");
    expect([composite.speed.length, Math.max(...composite.fraction)]).toEqual([45, 0.999944444]);
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseMatpower } from "../../../src/formats/matpower/parseMatpower.ts";
import { hasPublicData, publicPath } from "../../support/referenceFiles.ts";
import { refusal } from "../refusal.ts";
import { smallCase } from "./smallCase.ts";

const parse = (text: string) => parseMatpower(Buffer.from(text));
const edit = (from: string | RegExp, to: string) => {
  expect(smallCase).toMatch(from);
  return smallCase.replace(from, to);
};
const demands = (statements: string) =>
  parse(smallCase + statements).grid.buses.map(({ demandMw }) => demandMw);

// Worked out from MATPOWER's description of its columns.
const unlimited = {
  limitMw: null,
  minAngleDegrees: null,
  maxAngleDegrees: null,
  tapRatio: 1,
  shiftDegrees: 0,
};
const grid = {
  baseMva: 100,
  buses: [
    { number: 1, name: null, type: 3, area: 1, demandMw: 0, shuntMw: 0 },
    { number: 5, name: null, type: 1, area: 2, demandMw: 90, shuntMw: 2 },
    { number: 9, name: null, type: 2, area: 2, demandMw: -10, shuntMw: 0 },
  ],
  generators: [
    {
      bus: 1,
      inService: true,
      minMw: 10,
      maxMw: 250,
      rampMwPerHour: 30,
      cost: { kind: "polynomial", coefficients: [150, 5, 0.11] },
    },
    {
      bus: 9,
      inService: false,
      minMw: 0,
      maxMw: null,
      rampMwPerHour: null,
      cost: { kind: "piecewise", mw: [0, 50], costPerHour: [0, 1000] },
    },
  ],
  branches: [
    { ...unlimited, fromBus: 1, toBus: 5, inService: true, reactancePu: 0.1, limitMw: 150 },
    {
      ...unlimited,
      fromBus: 5,
      toBus: 9,
      inService: true,
      reactancePu: -0.2,
      tapRatio: 0.95,
      shiftDegrees: -3,
      minAngleDegrees: -30,
      maxAngleDegrees: 0,
    },
    { ...unlimited, fromBus: 1, toBus: 9, inService: false, reactancePu: 0 },
  ],
};

describe("spellings of one case", () => {
  it.each(
    Object.entries({
      "as it is": smallCase,
      commas: smallCase.replace(/(?<=[\dfN]) (?=[-\dIN])/g, ", "),
      "no semicolons": smallCase.replaceAll(";", ""),
      "one line": smallCase.replace(/(?<!small)\n/g, " "),
      CR: smallCase.replaceAll("\n", "\r"),
      "another name": smallCase.replaceAll("mpc", "net"),
      "a script with another name": smallCase.replace(/.*\n/, "").replaceAll("mpc", "net"),
      "a bracketed output and an end": `${edit("mpc = small", "[mpc] = small()")}end\nfunction other\nmpc.baseMVA = 1;\nend`,
      "a struct made first": edit("mpc.version", "scale = 2;\nmpc = struct();\nmpc.version"),
      comments: edit("0.9;\n", "0.9; % it's [1 2; 'x\n# 7 1 0\n"),
      "block comments": `${edit("  5 1 90", "%{\n 7 1 0\n %{\n %}\n 8 ]\n%}\n  5 1 90")}%{\nmpc.baseMVA = 1;\n%}\n`,
      continuations: edit("90 30", "90 ... it's long\n 30"),
      "expressions in cells": edit("90 30 2", "100 - 10 3*10 sqrt(4)"),
      "signs and exponents": edit("90 30 2", "+.09d3 -30 2.E0"),
      "brackets in cells": edit("90 30 2", "(100 -10) [30 2]"),
      "extra fields": `${smallCase}mpc.genfuel = {'ST'; 'it''s % ]'};\nmpc.x.y = struct('a', {1, 2});\nmpc.areas = [1 5];`,
      "reactive costs": edit("1000;", "1000;\n2 0 0 1 7 0 0 0;\n2 0 0 1 7 0 0 0;"),
      "edits switched off": `${smallCase}fixed = 0;\nif fixed\n for k = 1:2\n  mpc.gen(k, 9) = f(k);\n end\nend\nreturn\nmpc.baseMVA = 1;`,
    }),
  )("reads %s", (_, text) => {
    expect(parse(text).grid).toEqual(grid);
  });

  it("reads bus names in any encoding", () => {
    const text = `${smallCase}mpc.bus_name = {\n'Süd ';\n'O''Hare';\n"50% B";\n};`;
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, "latin1"),
      Buffer.from(`\ufeff${text}`, "utf16le"),
    ]) {
      expect(parseMatpower(bytes).grid.buses.map(({ name }) => name)).toEqual(["Süd", "O'Hare", "50% B"]);
    }
  });
});

describe("statements after the tables", () => {
  it("converts ohms, kW and a power factor, as distribution cases do", () => {
    const { buses, branches } = parse(`${smallCase}
      [~, ~, ~, ~, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
        VA, BASE_KV] = idx_bus;
      [F, T, R, X] = idx_brch;
      volts = mpc.bus(1, BASE_KV) * 1e3;
      mpc.branch(:, [R X]) = mpc.branch(:, [R X]) / (volts^2 / (mpc.baseMVA * 1e6));
      mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
      mpc.bus(:, PD) = mpc.bus(:, PD) * sin(acos(0.6));`).grid;
    // The base impedance is 20² / 100 = 4 ohms, and sin(acos 0.6) = 0.8.
    expect([branches[0].reactancePu, buses[1].demandMw]).toEqual([0.025, expect.closeTo(0.072, 15)]);
  });

  // By MATLAB's rules of precedence and indexing.
  it.each([
    ["mpc.bus(:, 3) = [1 -2 - 3 4]';", [1, -5, 4]],
    ["mpc.bus(:, 3) = [-2^2; 2^-1; 2^3^2];", [-4, 0.5, 64]],
    ["mpc.bus(:, 3) = 1:2:5;", [1, 3, 5]],
    ["mpc.bus(2:end, 3) = 8./[2; 4];", [0, 4, 2]],
    ["define_constants; mpc.bus(mpc.bus(:, BUS_AREA) == 2 & mpc.bus(:, PD) > 0, PD) = 7;", [0, 7, -10]],
    ["k = find(mpc.bus(:, 3) < 0); mpc.bus(k, 3) = 0;", [0, 90, 0]],
    ["mpc.bus(:, 3) = max(mpc.bus(:, 3), 1) * 80 / sum(mpc.bus(:, 3));", [1, 90, 1]],
    ["mpc.bus(end + 1, :) = [11 1 4 0 0 0 1 1 0 20 1 1 1];", [0, 90, -10, 4]],
    ["mpc.bus = [mpc.bus; 11 1 4 zeros(1, 10)]; mpc.bus(4, :) = [];", [0, 90, -10]],
    ["if 0, mpc.bus(1, 3) = 1; elseif 2 > 1, mpc.bus(1, 3) = 2; else, mpc.bus(1, 3) = 3; end", [2, 90, -10]],
  ])("computes %s", (statements, expected) => {
    expect(demands(statements)).toEqual(expected);
  });

  it.each([
    "mpc = scale_load(2, mpc);",
    "mpc.bus(:, 3) = mpc.bus(:, 3) .* rand(3, 1);",
    "k = unknown(1); mpc.bus(:, 3) = k;",
    "mpc.bus(:, PD) = 0;",
    "mpc.bus(:, 3) *= 2;",
    "mpc.('bus')(1, 3) = 5;",
    "mpc(1).bus = [];",
    "mpc.bus.x = 1;",
    "[mpc.bus, x] = deal(1, 2);",
    "for k = 1:3, mpc.bus(k, 3) = 0; end",
    "if nargin > 0, mpc.baseMVA = 1; end",
    "x = evalc('mpc.baseMVA = 1');",
    "load other.mat",
    "more_edits;",
    "mpc.bus(:, 3) = mpc.bus(:, 3) * mpc.bus(:, 3)';",
    "mpc.bus(:, 3) = [1 2];",
    "x = zeros(1e5, 1e5);",
    `mpc.baseMVA = ${"(".repeat(200)}1${")".repeat(200)};`,
  ])("refuses by its line %s", (statement) => {
    expect(refusal(() => parse(smallCase + statement))).toMatchObject({
      line: 22,
      message: expect.stringMatching(/^Line 22: /),
    });
  });
});

describe("faults", () => {
  it.each([
    ["5 9 0", "5 7 0", "Line 15: mpc.branch row 2 names bus 7, which is not in mpc.bus."],
    ["9 0 0 NaN", "8 0 0 NaN", "Line 11: mpc.gen row 2 names bus 8, which is not in mpc.bus."],
    ["9 2 -10", "5 2 -10", "Line 7: mpc.bus row 3 repeats bus number 5."],
    ["1 3 0 0", "1 3 0", "Line 5: row 1 has 12 values, but other rows of its table have 13."],
    ["2 -10", "2 - 10", "Line 7: row 3 has 12 values, but other rows of its table have 13."],
    ["1 90", "1 NaN", "Line 6: mpc.bus row 2 has NaN for PD (column 3), which must be a finite number."],
    ["250 10", "5 10", "Line 10: mpc.gen row 1 has PMIN 10 and PMAX 5, which leave it no output."],
    [
      "  1 0 0 2 0 0 50 1000;\n",
      "",
      "Line 19: mpc.gencost row 1 is the last, but 2 generators need 2 rows, or 4 with reactive costs.",
    ],
    [
      "1 0 0 2 0",
      "1 0 0 3 0",
      "Line 20: mpc.gencost row 2 has NCOST 3, which needs 6 values after it, but has 4.",
    ],
    [/mpc.gencost.*/s, "", "The file has no mpc.gencost: a dispatch needs each generator's cost."],
    [/ 0 0.95.*/s, "", 'Line 13: "[" is never closed: the file may be cut short.'],
    [
      "function mpc",
      "function [baseMVA, bus, gen, branch]",
      "Line 1: this is a MATPOWER version 1 case. Convert it with savecase('name.m', loadcase('name')).",
    ],
    [
      "'2'",
      "'1'",
      "mpc.version is 1: this is a MATPOWER version 1 case. Convert it with savecase('name.m', loadcase('name')).",
    ],
  ])("refuses %s changed to %j", (from, to, message) => {
    expect(refusal(() => parse(edit(from, to))).message).toBe(message);
  });

  it("says that another kind of file is not a case", () => {
    for (const text of ["time,speed\n2021-01-01,5", '{"bus": []}']) {
      expect(refusal(() => parse(text)).message).toMatch(/not a MATPOWER case/);
    }
  });

  it("warns of what is missing or unused", () => {
    expect(parse(`${smallCase}mpc.dcline = [];`).warnings).toEqual([
      "No line limit (RATE_A) on 1 of 2 branches in service.",
      expect.stringMatching(/^RAMP_AGC or RAMP_10 disagrees with RAMP_30 on 1 of 1 .* MOST takes RAMP_30/),
    ]);
    const { warnings } = parse(
      `${smallCase}mpc.branch(:, 6) = 0; mpc.gen(:, 11:end) = []; mpc.dcline = [1 5 1];`,
    );
    expect(warnings.map((warning) => warning.split(":")[0])).toEqual([
      "No line limits",
      "No ramp limits",
      "mpc.dcline is not used, as it cannot be read",
    ]);
  });

  it("warns of any table of numbers that it does not know, and of none that only names things", () => {
    const extra =
      "mpc.convdc = [1 2]; mpc.ne_branch = [1 5]; mpc.zone_name = {'a'}; mpc.areas = [1 1]; mpc.note = 'x';";
    expect(parse(smallCase + extra).warnings.at(-1)).toBe(
      "These fields are not used, and may bear on the answer: mpc.convdc, mpc.ne_branch.",
    );
  });

  it("reads names, start-up costs, DC lines and closed switches", () => {
    const { generators, dcLines, branches } = parse(`${smallCase}
      mpc.gen_name = {'north' 'CT' 'Oil'; 'south' 'ST' 'Coal'};
      mpc.gencost(1, 2:3) = [1500 20];
      mpc.dcline = [1 9 1 0 0 0 0 1 1 -Inf 50 0 0 0 0 1 0.02; 1 5 0 0 0 0 0 1 1 0 9 0 0 0 0 0 0];
      mpc.switch = [1 5 0 0 0 10 1; 5 9 0 0 1 40 1; 1 9 0 0 1 10 0];`).grid;
    expect(generators).toMatchObject([
      { name: "north", startUpCosts: [{ hoursOff: 0, cost: 1500 }], shutDownCost: 20 },
      { name: "south" },
    ]);
    expect(dcLines).toEqual([
      { name: "dcline 1", fromBus: 1, toBus: 9, maxMw: 50, lossMw: 1, lossFraction: 0.02 },
    ]);
    expect(branches.slice(3)).toMatchObject([
      { name: "switch 2", fromBus: 5, toBus: 9, reactancePu: 0, limitMw: 40 },
    ]);
  });
});

// Sizes and total loads as published with the cases.
describe.skipIf(!hasPublicData)("public cases", () => {
  it.each([
    ["case118", 118, 54, 186, 4242],
    ["case30pwl", 30, 6, 41, 189.2],
    ["case_RTS_GMLC", 73, 158, 120, 8550],
    ["pglib_opf_case300_ieee", 300, 69, 411, 23525.85],
    ["pglib_opf_case2383wp_k", 2383, 327, 2896, 24558.38],
  ])("reads %s", (name, ...expected) => {
    const { buses, generators, branches } = parseMatpower(readFileSync(publicPath(`grids/${name}.m`))).grid;
    const loadMw = Number(buses.reduce((sum, { demandMw }) => sum + demandMw, 0).toFixed(2));
    expect([buses.length, generators.length, branches.length, loadMw]).toEqual(expected);
  });
});

describe("functions of the whole case", () => {
  it("passes over one that only switches an extension on", () => {
    expect(demands("mpc = toggle_dcline(mpc, 'on');")).toEqual([0, 90, -10]);
  });

  it("refuses any other by its statement", () => {
    expect(refusal(() => demands("mpc = scale_load(2, mpc);")).message).toContain(
      'Line 22: "mpc = scale_load(2, mpc)" is not understood',
    );
  });
});

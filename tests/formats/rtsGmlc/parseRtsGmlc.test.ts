import { describe, expect, it } from "vitest";
import { treeOfUpload } from "../../../src/formats/bytes/fileTree.ts";
import { collectFolder } from "../../../src/formats/rtsGmlc/collectFolder.ts";
import { parseRtsGmlc } from "../../../src/formats/rtsGmlc/parseRtsGmlc.ts";
import { asUpload, smallFolder } from "../../support/smallFolder.ts";
import { refusal } from "../refusal.ts";

const parse = (files = smallFolder(), path = "top") =>
  parseRtsGmlc(collectFolder(treeOfUpload(asUpload(files, "top/")), path));
const [GEN, POINTERS] = ["SourceData/gen.csv", "SourceData/timeseries_pointers.csv"];

it("reads units, storage, DC lines and series by the layout's conventions", () => {
  const { grid, series, warnings } = parse();
  expect(grid.generators).toMatchObject([
    {
      name: "COAL",
      rampMwPerHour: 300,
      minUpHours: 4,
      minDownHours: 3,
      shutDownCost: 40,
      // 14.5·20 MMBTU at 2, with a VOM of 1; then 9.5·2 + 1 a MWh.
      cost: { mw: [20, 60, 100], costPerHour: [600, 1400, 2200] },
      startUpCosts: [
        { hoursOff: 3, cost: 700 },
        { hoursOff: 5, cost: 1300 },
        { hoursOff: 8, cost: 1900 },
      ],
    },
    { name: "PEAKER", quickStart: true, startUpCosts: [{ hoursOff: 1, cost: 500 }] },
    { name: "WIND", inService: true },
    { name: "BATTERY", inService: false },
  ]);
  expect(grid.day).toMatchObject({
    storage: [
      {
        bus: 2,
        chargeMw: 10,
        capacityMwh: 18,
        initialMwh: 9,
        chargeEfficiency: 0.9,
        dischargeEfficiency: 0.9,
      },
    ],
    dcLines: [{ name: "D1", minMw: -5, maxMw: 5 }],
    initialDate: "2021-01-01",
  });
  expect(
    series.map(({ kind, quantity, subject, mw }) => [kind, quantity, subject, mw.length, mw[30]]),
  ).toEqual([
    ["FORECAST", "MAX_MW", 3, 72, 10],
    ["ACTUAL", "MAX_MW", 3, 72, 6],
    ["FORECAST", "LOAD_MW", 1, 72, 80],
  ]);
  expect(warnings).toEqual([]);
});

describe("a number such as 108.125", () => {
  const buses = (delimiter: string, first: string, second: string) =>
    smallFolder({
      "SourceData/bus.csv": [
        ["Bus ID", "MW Load", "Area"],
        [1, first, 1],
        [2, second, 1],
      ]
        .map((row) => row.join(delimiter))
        .join("\n"),
    });

  it.each([
    [",", "0", "108.125", 108.125],
    ["\t", "0.5", "108.125", 108.125],
    ["\t", "0,5", "108.125", 108_125],
    [";", "0", "108,125", 108.125],
  ])("is read by what the table shows: %j, %s and %s", (delimiter, first, second, mw) => {
    expect(parse(buses(delimiter, first, second)).grid.buses[1].demandMw).toBe(mw);
  });

  it.each([
    ["\t", "108.125"],
    ["\t", "108,125"],
    [";", "108.125"],
  ])("is refused where nothing shows its mark: %j and %s", (delimiter, written) => {
    expect(refusal(() => parse(buses(delimiter, "0", written))).message).toMatch(
      /^bus.csv: Line 3: "MW Load" is .* may be a decimal mark or separate thousands/,
    );
  });
});

it("says which of two head rows of a battery it takes", () => {
  const { grid, warnings } = parse(smallFolder({ "SourceData/storage.csv": ["tail", "head"] }));
  expect(grid.day?.storage?.[0].capacityMwh).toBe(900);
  expect(warnings).toEqual([expect.stringMatching(/several head rows.*first is used: "BATTERY"/)]);
});

describe("the same folder", () => {
  const edit = (change: (text: string) => string) =>
    Object.fromEntries(
      Object.entries(smallFolder()).map(([path, text]) => [
        path,
        path.startsWith("Source") ? change(text) : text,
      ]),
    );
  it.each(
    Object.entries({
      "saved on Windows": edit((text) => `\ufeff${text.replaceAll("\n", "\r\n")}\r\n\r\n`),
      "with every cell quoted": edit((text) => text.replace(/[^,\n]+/g, '"$&"')),
      "with semicolons and decimal commas": edit((text) =>
        text.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2"),
      ),
      "under a title, in capitals": edit(
        (text) => `Our system\n${text.replace(/^.*/, (header) => header.toUpperCase())}`,
      ),
    }),
  )("reads alike %s", (_, files) => {
    expect(parse(files)).toEqual(parse());
  });

  it("is found from its tables' folder and from above", () => {
    expect(parse(smallFolder(), "top/SourceData/")).toEqual(parse());
    expect(parse(smallFolder(), ".")).toEqual(parse());
  });
});

it("numbers buses and areas that have words for labels", () => {
  const { grid, series } = parse(
    smallFolder({
      "SourceData/bus.csv": "Bus ID,MW Load,Area\nx,5,West\n2,100,East\n1,0,East",
      [POINTERS]: ["Area,1,", "Area,East,"],
      "Series/ahead_load.csv": ["Period,1", "Period,East"],
    }),
  );
  expect(grid.buses.map(({ number, area, name }) => [number, area, name])).toEqual([
    [1, 1, "x"],
    [2, 2, null],
    [3, 2, "1"],
  ]);
  expect(grid.generators.map(({ bus }) => bus)).toEqual([3, 2, 3, 2]);
  expect(series.at(-1)).toMatchObject({ quantity: "LOAD_MW", subject: 2 });
});

it("reads the state before the first day", () => {
  const { grid } = parse(
    smallFolder({ "SourceData/initial_status.csv": "COAL,PEAKER,WIND\n2,-7,1\n55,0,3" }),
  );
  expect(grid.day?.units).toEqual([
    { generator: 1, initialOn: true, initialHours: 2, initialMw: 55 },
    { generator: 2, initialOn: false, initialHours: 7, initialMw: 0 },
  ]);
});

it("warns of a column of costs that is misspelt", () => {
  expect(parse(smallFolder({ [GEN]: ["VOM", "VO&M"] })).warnings).toEqual([
    expect.stringMatching(/^gen.csv lacks .*"VOM"/),
  ]);
});

describe("Prescient's forms", () => {
  it.each([24, 288])("reads a series with a row for each day and %i columns", (periods) => {
    const numbers = Array.from({ length: periods }, (_, p) => p + 1);
    const day = (d: number) => `2021,1,${d},${numbers.map((p) => 10 * d + Math.ceil((24 * p) / periods))}`;
    const table = [`Year,Month,Day,${numbers}`, day(1), day(2)].join("\n");
    const [wind, , load] = parse(
      smallFolder({ "Series/ahead_wind.csv": table, "Series/ahead_load.csv": table }),
    ).series;
    for (const { mw } of [wind, load]) expect([mw.length, mw[0], mw[23], mw[24]]).toEqual([48, 11, 34, 21]);
  });

  it("reads an area that is called H", () => {
    const { series } = parse(
      smallFolder({
        "SourceData/bus.csv": "Bus ID,MW Load,Area\n1,0,H\n2,100,H",
        [POINTERS]: ["Area,1,", "Area,H,"],
        "Series/ahead_load.csv": ["Period,1", "Period,H"],
      }),
    );
    expect(series.at(-1)?.mw[30]).toBe(80);
  });

  it("puts storage at the bus of the generator that it names", () => {
    const table = `GEN UID,Storage,Max Volume GWh,Initial Volume GWh,Inflow Limit GWh,Rating MVA,Charge Efficiency,Min SoC,Max Hourly Discharge Ramp Up MW
BATTERY,Own,0.018,0.009,,,,,
WIND,Shed,0.04,,0.01,12,0.8,0.1,12`;
    const { grid, warnings } = parse(smallFolder({ "SourceData/storage.csv": table }));
    expect(grid.day?.storage?.[1]).toEqual({
      name: "Shed",
      bus: 1,
      chargeMw: 10,
      dischargeMw: 12,
      capacityMwh: 40,
      initialMwh: 0,
      chargeEfficiency: 0.8,
      dischargeEfficiency: 1,
    });
    expect(warnings).toEqual(['storage.csv: Of "Shed", these are not used: "Min SoC".']);
  });

  it("takes a blank ramp or a profile's blank limit as none, and passes over a start with no time", () => {
    const gen = smallFolder()[GEN].replace("2.5,4,5,8,4.2", "2.5,4,,8,").replace("Wind,40,0", "Wind,,");
    const [coal, , wind] = parse(smallFolder({ [GEN]: gen })).grid.generators;
    expect(coal.rampMwPerHour).toBeNull();
    expect(coal.startUpCosts).toEqual([
      { hoursOff: 3, cost: 700 },
      { hoursOff: 8, cost: 1900 },
    ]);
    expect(wind.inService).toBe(true);
  });
});

it.each([
  [
    { "SourceData/storage.csv": ["BATTERY,0.9,0.9,tail", "COAL,0.9,0.9,head"] },
    /storage.csv are left out.*"COAL"/,
  ],
  [
    { "SourceData/reserves.csv": "Reserve Product,Requirement (MW)\nSpin_Up,40" },
    /^Reserve products .*"Spin_Up"/,
  ],
] as [Parameters<typeof smallFolder>[0], RegExp][])("warns that it leaves out %j", (changes, message) => {
  expect(parse(smallFolder(changes)).warnings).toEqual([expect.stringMatching(message)]);
});

it("only warns of a missing real-time file", () => {
  expect(parse(smallFolder({ "Series/real_wind.csv": null })).warnings).toEqual([
    "These real-time files are missing, so their series have no actuals: ../Series/real_wind.csv.",
  ]);
});

it.each<[Parameters<typeof smallFolder>[0], RegExp]>([
  [
    { "Series/ahead_wind.csv": null },
    /^timeseries_pointers.csv: it points to \.\.\/Series\/ahead_wind.csv, and there is no such file/,
  ],
  [{ "Series/ahead_wind.csv": ["WIND", "GUST"] }, /^\.\.\/Series\/ahead_wind.csv: .*"WIND"/],
  [
    { [POINTERS]: ["Generator,WIND", "Generator,WINDY"] },
    /^timeseries_pointers.csv: Line 2: "WINDY" is not in gen.csv. Did you mean "WIND"/,
  ],
  [{ [POINTERS]: ["Area,1", "Zone,1"] }, /Line 4: "MW Load" can be given for an Area, not for "Zone"/],
  [
    { [POINTERS]: ["../Series/ahead_wind", "../../secret"] },
    /Line 2: .* must be a CSV file in this folder, or in one beside it/,
  ],
  [
    { [GEN]: ["9500,9500", "9500,7000"] },
    /^gen.csv: Line 2: the heat rate of "COAL" gives a non-convex cost: .* falls from 20 to 15 at 60 MW/,
  ],
  [{ [GEN]: ["Fuel Price", "Fuel Cost"] }, /^gen.csv: The table has no column "Fuel Price/],
  [{ [GEN]: ["COAL,1,", "COAL,9,"] }, /^gen.csv: Line 2: "Bus ID" is "9", which is not in bus.csv/],
  [{ [GEN]: ["Coal,100", "Coal,1OO"] }, /^gen.csv: Line 2: "PMax MW" is "1OO"/],
  [{ [GEN]: ["PEAKER", "COAL"] }, /^gen.csv: Line 3: "COAL" comes twice/],
  [
    { "SourceData/storage.csv": ["0.009", "0.02"] },
    /^storage.csv: Line 3: "BATTERY" starts with 20 MWh, above its capacity of 18 MWh/,
  ],
  [{ [GEN]: ["20,2.5,", "20,NA,"] }, /^gen.csv: Line 2: "Min Down Time Hr" needs a number/],
  [{ "SourceData/bus.csv": ["8.4", "8.4\nTotal,,,100,2,,"] }, /^bus.csv: Line 4: "Total" is no bus/],
  [{ "SourceData/storage.csv": null }, /^storage.csv: There is no head row for "BATTERY"/],
  [{ "SourceData/initial_status.csv": "COLE\n3" }, /^initial_status.csv: "COLE" is not in gen.csv/],
  [{ "SourceData/branch.csv": null }, /^branch.csv: there is no such file/],
  [{ "SourceData/gen.csv": null }, /not in RTS-GMLC's layout/],
])("refuses %j", (changes, message) => {
  expect(refusal(() => parse(smallFolder(changes))).message).toMatch(message);
});

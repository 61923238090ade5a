import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it } from "vitest";
import { hasPublicData, publicPath, readReference } from "../support/referenceFiles.ts";
import { LINEAR_CURVE, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useTestServer } from "../support/testServer.ts";
import { runWindfall, scratchDirectory } from "../support/windfallProcess.ts";

const api = useTestServer();
const scratch = scratchDirectory();
afterAll(scratch.remove);

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const windfall = (...args: string[]) =>
  runWindfall([...args, "--url", api.url], { WINDFALL_DATA_DIR: scratch.path });

async function run(path: string) {
  const { stdout, stderr } = await windfall("run", path, "--json");
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const problemOf = async ({ id }: { id: string }, fields: string) =>
  (await api.finished(id, `problem { ${fields} }`)).problem;
const stored = () =>
  api.data(`{ grids { totalCount } sites { totalCount } windSeriesList { totalCount }
  fitted: klModels(filter: { kind: EMPIRICAL }) { totalCount } }`);

function write(name: string, text: string) {
  writeFileSync(join(scratch.path, name), text);
  return join(scratch.path, name);
}

/** Days that are steady at these speeds in the first column, and at twice them in the second. */
function measurements(name: string, days: number[]) {
  const rows = days.flatMap((speed, day) =>
    Array.from(
      { length: 24 },
      (_, hour) => `2024-01-0${day + 1} ${String(hour).padStart(2, "0")}:00,${speed},${2 * speed}`,
    ),
  );
  return write(name, ["time,low (m/s),high (m/s)", ...rows].join("\n"));
}

function smallStudy(farm: object, changes = {}) {
  write("two.m", TWO_BUS_CASE);
  const farms = [{ name: "Hill", bus: 2, capacityMw: 100, powerCurve: LINEAR_CURVE, modes: 1, ...farm }];
  return write(
    "small.study.json",
    JSON.stringify({ grid: "two.m", farms, method: { sparseGrid: { level: 4 } }, ...changes }),
  );
}

it("names the file, the choices and the key of an ambiguity, and leaves nothing behind", async () => {
  const file = measurements("mast.csv", [8, 10]);
  const before = await stored();
  expect(
    await windfall("run", smallStudy({ measurements: [{ file, speedColumn: "low" }, "mast.csv"] })),
  ).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(
      /^windfall: mast\.csv: .*"low \(m\/s\)", "high \(m\/s\)".*\(key farms\[0\]\.measurements\[1\]\.speedColumn\)\n$/,
    ),
  });
  const forecast = {
    measurements: [{ file, speedColumn: "low" }],
    forecastSpeed: { file },
    sigmaLogSpeed: 0.1,
  };
  expect((await windfall("run", smallStudy(forecast))).stderr).toMatch(
    /mast\.csv: The table .*\(key farms\[0\]\.forecastSpeed\.column\)/,
  );
  expect(await stored()).toEqual(before);
});

// Log speed is normal with the two days' mean and variance, and an hour costs 1800 - 30 · speed.
it("drives a study with an empirical model, and never takes a site that holds other measurements", async () => {
  const file = measurements("mast.csv", [8, 10]);
  const meanSpeed = Math.sqrt(80) * Math.exp(Math.log(10 / 8) ** 2 / 4);
  const low = await run(smallStudy({ measurements: [{ file, speedColumn: "low" }] }));
  const high = await run(smallStudy({ measurements: [{ file, speedColumn: "high" }] }));
  expect(low.expectedCost).toBeCloseTo(24 * (1800 - 30 * meanSpeed), 2);
  expect(high.expectedCost).toBeCloseTo(24 * (1800 - 60 * meanSpeed), 1);
});

it("runs the example from its files, and a second time stores and solves nothing new", async () => {
  const path = inProject("examples/measured.study.json");
  const first = await run(path);
  const { loads, modeCorrelations } = await problemOf(
    first,
    "loads { area mw } modeCorrelations { correlations }",
  );
  expect(loads.map(({ mw }: { mw: number[] }) => mw[0])).toEqual([928.8, 1467.9, 1041.1]);
  expect(modeCorrelations[0].correlations).toEqual(Array(6).fill(expect.closeTo(0.6, 0.7)));

  const before = await stored();
  const { stdout } = await windfall("run", path);
  expect(stdout).toMatch(
    /: 0 solved, \d+ cached.*Read and fitted.*ridge\.csv, .*3,720 hours.*Warning: No value in.*holds these measurements already.*fitted to 155 days/s,
  );
  expect(await stored()).toEqual(before);
});

it("shows how a file would be read, and which option settles a doubt", async () => {
  const file = measurements("mast.csv", [8, 10]);
  const before = await stored();
  expect((await windfall("read", file)).stderr).toMatch(
    /mast\.csv: .*"high \(m\/s\)".*\(option --speed-column\)\n$/,
  );
  expect(
    (await windfall("read", file, "--speed-column", "high", "--site-time-zone", "+01:00")).stdout,
  ).toMatch(
    /"high \(m\/s\)" in m\/s.*2023-12-31 23:00 to 2024-01-02 23:00 UTC.*48, with a mean speed of 18 m\/s.*Complete days +2;/s,
  );
  expect((await windfall("read", file, "--as", "table", "--date", "2024-01-02")).stdout).toMatch(
    /2024-01-02 23:00 UTC +10\.000 +20\.000/,
  );
  expect((await windfall("read", inProject("examples/power-curve.csv"), "--as", "curve")).stdout).toMatch(
    /cut-out at 25 m\/s, rated 4 MW/,
  );
  expect((await windfall("read", file, "--total")).stderr).toBe(
    "windfall: --total does not go with --as wind\n",
  );
  expect(await stored()).toEqual(before);
});

describe.skipIf(!hasPublicData)("on public data", () => {
  it("runs the whole chain from one study file", async () => {
    const study = await run(inProject("tests/fixtures/california.study.json"));
    expect(study).toMatchObject({ status: "SUCCEEDED", problem: { hours: 24, dimension: 17 } });
    const problem = await problemOf(
      study,
      "loadFactors sharedModes { farms modes } farms { name klModel { kind matern { length nu } } }",
    );

    // The reference, from NumPy and SciPy, has these kernels, and only 309 with 317 reach 0.7, in their first mode.
    const { january } = readReference("wind.expected.json");
    expect(problem.sharedModes).toEqual([{ farms: [0, 1], modes: 1 }]);
    expect(problem.farms).toEqual(
      Object.entries({ "309_WIND_1": "FORECAST", "317_WIND_1": "FORECAST", "303_WIND_1": "EMPIRICAL" }).map(
        ([name, kind]) => {
          const { length, nu } = january[name].matern;
          return {
            name,
            klModel: { kind, matern: { length: expect.closeTo(length, 2), nu: expect.closeTo(nu, 3) } },
          };
        },
      ),
    );
    const totals = readFileSync(publicPath("rts-gmlc/DAY_AHEAD_regional_Load.csv"), "utf8")
      .split("\n")
      .filter((line) => line.startsWith("2020,1,27,"))
      .map((line) =>
        line
          .split(",")
          .slice(4)
          .reduce((sum, mw) => sum + Number(mw), 0),
      );
    expect(problem.loadFactors).toEqual(totals.map((mw) => expect.closeTo(mw / Math.max(...totals), 12)));
  });
});

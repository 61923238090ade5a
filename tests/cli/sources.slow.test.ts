import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, describe, expect, test } from "vitest";
import { mean } from "../../src/numerics/statistics/sampleMoments.ts";
import { caisoLoad } from "../support/publicForecasts.ts";
import { hasPublicData, readReference, referencePath } from "../support/referenceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import { runWindfall, scratchDirectory } from "../support/windfallProcess.ts";

const api = useTestServer();
const scratch = scratchDirectory();
afterAll(scratch.remove);

const windfall = (...args: string[]) => runWindfall([...args, "--url", api.url]);
const run = async (path: string) => JSON.parse((await windfall("run", path, "--json")).stdout);
const scenarios = async (...args: string[]) => (await windfall("scenarios", ...args)).stdout;

function write(name: string, text: string) {
  writeFileSync(join(scratch.path, name), text);
  return join(scratch.path, name);
}

test("windfall scenarios repeats itself for a seed, begins alike for a larger count, and starts no study", async () => {
  const study = "examples/sources.study.json";
  const two = await scenarios(study, "--count", "2");
  expect(two.split("\r\n")).toHaveLength(1 + 2 * 24 + 1);
  expect((await scenarios(study, "--count", "3", "--seed", "1")).startsWith(two)).toBe(true);
  expect(await scenarios(study, "--count", "2", "--seed", "0")).not.toBe(two);
  expect(await api.data("{ studies { totalCount } sourceModels { totalCount } }")).toEqual({
    studies: { totalCount: 0 },
    sourceModels: { totalCount: 1 },
  });
});

describe.skipIf(!hasPublicData)("on public forecasts", () => {
  test("CAISO's day runs from its files, about its forecast load", async () => {
    const path = referencePath("caiso.study.json");
    expect(await run(path)).toMatchObject({
      status: "SUCCEEDED",
      toleranceMet: true,
      problem: { sourceNames: ["solar", "load"] },
    });
    const rows: Record<string, string>[] = parse(await scenarios(path, "--count", "64"), { columns: true });
    const { sources, dayOf } = caisoLoad();
    const forecastMw = sources[0].forecastMw.subarray(24 * dayOf("2015-05-12")).subarray(0, 24);
    expect(Math.abs(mean(rows.map(({ load }) => Number(load))) / mean(forecastMw) - 1)).toBeLessThan(0.02);
  });

  test("RTS-GMLC's wind is uncertain by default, and the table of its scenarios costs as much", async () => {
    const { grid, operatingDate, commitment } = readReference("plexos.study.json");
    const study = {
      grid: referencePath(grid),
      operatingDate,
      commitment: { file: referencePath(commitment.file) },
    };
    const path = write("rts.json", JSON.stringify({ ...study, method: { cuts: { tolerance: 1e-3 } } }));
    const model = await run(path);
    expect(model.problem.sources.map(({ kind }: { kind: string }) => kind)).toEqual([
      "WIND",
      "WIND",
      "WIND",
      "WIND",
    ]);
    write("drawn.csv", await scenarios(path, "--count", "256"));
    const table = await run(
      write("table.json", JSON.stringify({ ...study, scenarios: { file: "drawn.csv" } })),
    );
    // One standard error of as many independent draws, which these beat.
    expect(Math.abs(table.expectedCost - model.expectedCost)).toBeLessThan(model.standardDeviation / 16);
  });
});

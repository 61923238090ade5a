import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { LINEAR_CURVE, SMALL_PROBLEM_TRUTH, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { runWindfall, scratchDirectory } from "../support/windfallProcess.ts";

it("runs a study file on a store of its own, and refuses a missing one in one line", async ({
  onTestFinished,
}) => {
  const scratch = scratchDirectory();
  onTestFinished(scratch.remove);
  const wind = { forecastSpeed: [10, 10, 10], matern: { length: 2, nu: 0.5 }, sigmaLogSpeed: 0.2, modes: 3 };
  const farms = [{ name: "hill", bus: 2, capacityMw: 100, powerCurve: LINEAR_CURVE, ...wind }];
  const path = join(scratch.path, "small.study.json");
  writeFileSync(join(scratch.path, "two.m"), TWO_BUS_CASE);
  writeFileSync(path, JSON.stringify({ grid: "two.m", farms, method: { sparseGrid: { level: 4 } } }));
  const env = { WINDFALL_DATA_DIR: join(scratch.path, "data") };

  expect(JSON.parse((await runWindfall(["run", path, "--json"], env)).stdout)).toMatchObject({
    status: "SUCCEEDED",
    expectedCost: expect.closeTo(SMALL_PROBLEM_TRUTH.expectedCost, 3),
  });
  expect(await runWindfall(["run", `${path}.absent`], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^windfall: .*no such file.*\n$/),
  });
});

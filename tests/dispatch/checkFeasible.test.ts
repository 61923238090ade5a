import { expect, it } from "vitest";
import { checkFeasible } from "../../src/dispatch/checkFeasible.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { Branch } from "../../src/dispatch/problem/grid.ts";
import type { DispatchProblem, UnitSettings } from "../../src/dispatch/problem/problem.ts";
import { branch, bus, generator, gridOf, problemOf } from "./cases.ts";

const unit = generator(1, 10, { minMw: 30, rampMwPerHour: 10 });
const oneUnit = (on: boolean[], settings: Omit<UnitSettings, "generator">, loadFactors = [1, 1]) =>
  problemOf(gridOf([bus(1, 100)], [unit]), {
    loadFactors,
    commitment: [{ generator: 1, on }],
    units: [{ generator: 1, ...settings }],
  });
const oneLine = (line: Partial<Branch>) =>
  problemOf(gridOf([bus(1), bus(2, 100)], [unit], [branch(1, 2, line)]));

it.each<[string, DispatchProblem]>([
  [
    "In hour 1, the committed units' minimum output of 30 MW is above the demand of 20 MW",
    oneUnit([true, true], {}, [1, 0.2]),
  ],
  [
    "In hour 0, on the island of bus 1, the committed units' minimum output of 30 MW is above the demand of 0 MW",
    oneLine({ inService: false }),
  ],
  [
    "In hour 1, ramp limits from the initial outputs keep the minimum output at 70 MW, above the demand of 50 MW",
    oneUnit([true, true], { initialMw: 90 }, [1, 0.5]),
  ],
  [
    "In hour 0, the maximum output of 1 MW is below the 2 MW of demand that cannot be shed",
    problemOf(gridOf([bus(1, 10, { shuntMw: 2 })], [generator(1, 10, { maxMw: 1 })])),
  ],
  [
    "In hour 1, generator 1 cannot start: its start-up limit of 20 MW is below its minimum output of 30 MW",
    oneUnit([false, true], { startUpLimitMw: 20 }),
  ],
  [
    "In hour 1, generator 1 cannot shut down: its minimum output is 30 MW, above its shut-down limit of 20 MW",
    oneUnit([true, false], { shutDownLimitMw: 20 }),
  ],
  [
    "In hour 0, generator 1 cannot shut down: its initial output and ramp limit leave it at 90 MW, above its shut-down limit of 30 MW",
    oneUnit([false, false], { initialMw: 90 }),
  ],
  [
    "In hour 0, generator 1 cannot ramp from its initial output of 5 MW up to its minimum of 30 MW",
    oneUnit([true, true], { initialMw: 5 }),
  ],
  [
    "In hour 0, no dispatch balances the demand within the line limits of branch 1 (bus 1 to 2), even with load shed",
    oneLine({ limitMw: 20 }),
  ],
  [
    "From hour 0 on, no flow on branch 1 meets both its rating and its angle limits",
    oneLine({ limitMw: 40, minAngleDegrees: 10 }),
  ],
  [
    "From hour 0 to hour 1, no dispatch balances the demand within the ramp limits of generator 1, even with load shed",
    problemOf(gridOf([bus(1, -10, { shuntMw: 90 })], [unit]), { loadFactors: [1, 5] }),
  ],
])("%s", async (cause, problem) => {
  await expect(checkFeasible(buildDayModel(problem))).rejects.toMatchObject({
    name: "UserError",
    message: `The day is infeasible with no wind. ${cause}`,
    details: { code: "INFEASIBLE" },
  });
});

it("accepts a day that only just fits", async () => {
  await expect(
    checkFeasible(buildDayModel(oneUnit([true, false], { initialMw: 40 }, [0.3, 1]))),
  ).resolves.toBeUndefined();
});

import { expect, test } from "vitest";
import { localSimulator } from "../support/localSimulator.ts";
import { run } from "./formulaSimulator.ts";
import { mixedDay } from "./mixedDay.ts";

test("the error bars of cuts hold with wind, solar and load, against an independent QMC run", async () => {
  const simulator = await localSimulator(mixedDay(24));
  const truth = await run(simulator, { kind: "quasiMonteCarlo", samples: 2 ** 15, seed: 1000 });
  let held = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const { expectedCost, expectedCostError } = await run(simulator, { kind: "cuts", maxSolves: 300, seed });
    // Else the check would be of the QMC run's error bar.
    expect(truth.expectedCostError).toBeLessThan(expectedCostError / 2);
    if (Math.abs(expectedCost - truth.expectedCost) <= expectedCostError) held++;
  }
  simulator.dispose();
  expect(held).toBeGreaterThanOrEqual(17);
}, 300_000);

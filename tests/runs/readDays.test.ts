import { pino } from "pino";
import { expect, it } from "vitest";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { openLp } from "../../src/inputs/day/lpSource.ts";
import { createSolverPool } from "../../src/runs/threads/solverPool.ts";
import { TWO_BUS_CASE } from "../support/smallProblem.ts";

it("lets a single solve pass between two days, and sums the days to the same bits", async (context) => {
  const pool = createSolverPool(1, 300, pino({ level: "silent" }));
  context.onTestFinished(() => pool.close());
  const problem = {
    ...{ loadFactors: [1], costSegments: 1, shedPenalty: 1000, farms: [{ bus: 2 }] },
    ...{ loads: [], commitment: [], units: [] },
  };
  const source = {
    gridDocument: JSON.stringify(parseMatpower(Buffer.from(TWO_BUS_CASE)).grid),
    problem: problem as never,
  };
  const lp = { ...source, fingerprint: openLp(source).fingerprint };
  // Wind of 0.5, 1.5 … 49.5 MW: the line is full on the 40 days below 40 MW.
  const days = Array.from({ length: 50 }, (_, i) => ({ mw: Float64Array.of(i + 0.5), weight: 0.02 }));

  const order: string[] = [];
  const [interrupted] = await Promise.all([
    pool.readDays({ lp, days }).finally(() => order.push("days")),
    pool.run("solveInDetail", { lp, availableMw: days[0].mw }).finally(() => order.push("solve")),
  ]);
  expect(order).toEqual(["solve", "days"]);
  expect(interrupted.sums.tables.congested[0]).toBeCloseTo(0.8, 12);
  expect(interrupted).toEqual(await pool.readDays({ lp, days }));
});

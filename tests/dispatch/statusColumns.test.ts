import { expect, it } from "vitest";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { InfeasibleError } from "../../src/dispatch/model/limitConflict.ts";
import { LinearProgram, variable } from "../../src/dispatch/program/linearProgram.ts";
import { highsRuntime } from "../../src/dispatch/textbook/highsRuntime.ts";
import { addTextbookDay } from "../../src/dispatch/textbook/textbookLp.ts";
import { createTextbookSolver } from "../../src/dispatch/textbook/textbookSolver.ts";
import { withComponents } from "../support/randomComponents.ts";

it("costs the same with the commitment as columns that are held at it, and is infeasible just as often", async () => {
  const highs = await highsRuntime();
  const outcomes = { feasible: 0, infeasible: 0 };
  for (let seed = 0; seed < Number(process.env.DISPATCH_CASES ?? 150); seed++) {
    const { problem, winds } = withComponents(seed, 4);
    const model = buildDayModel(problem);
    const lp = new LinearProgram();
    const held = (value: boolean) => variable(lp.addColumn(Number(value), Number(value)));
    const statuses = model.units.map(({ on, initial, maxMw, cost }) => {
      const before = [initial?.on ?? on[0], ...on];
      if (maxMw === Infinity || cost.length === 0) return undefined;
      return {
        on: on.map(held),
        start: on.map((isOn, hour) => held(isOn && !before[hour])),
        stop: on.map((isOn, hour) => held(!isOn && before[hour])),
      };
    });
    const day = addTextbookDay(lp, model, { kind: "exact", statuses, weight: 0.5 });
    for (const [i, { column, lowerShare }] of day.sourceColumns.entries())
      [lp.colLower[column], lp.colUpper[column]] = [lowerShare * winds[0][i], winds[0][i]];
    lp.addColumn(0, 0);
    const withColumns = highs.createModel(lp.toModelData());
    withColumns.options.set("output_flag", false);
    const isFeasible = withColumns.run().modelStatus === highs.constants.modelStatus.optimal;

    const solver = await createTextbookSolver(model, { warmStart: false });
    outcomes[isFeasible ? "feasible" : "infeasible"]++;
    if (isFeasible) {
      const { colValue } = withColumns.getSolution();
      const cost = 2 * lp.cost.reduce((sum, price, column) => sum + price * colValue[column], lp.offset);
      expect(Math.abs(solver.solve(winds[0], "exact").cost - cost), `seed ${seed}`).toBeLessThan(
        1e-5 + 1e-8 * Math.abs(cost),
      );
    } else {
      expect(() => solver.solve(winds[0], "exact"), `seed ${seed}`).toThrow(InfeasibleError);
    }
    solver.dispose();
    withColumns.dispose();
  }
  expect(Math.min(outcomes.feasible / 5, outcomes.infeasible)).toBeGreaterThan(5);
});

import type { Highs } from "highs";
import { addNetwork } from "../../dispatch/components/network.ts";
import { findLimitConflict, formatMw, InfeasibleError } from "../../dispatch/model/limitConflict.ts";
import type { DayProgram } from "../../dispatch/program/dayProgram.ts";
import { combine, type Expression, LinearProgram, variable } from "../../dispatch/program/linearProgram.ts";
import { runModel } from "../../dispatch/textbook/highsRuntime.ts";
import { addTextbookDay } from "../../dispatch/textbook/textbookLp.ts";
import type { Choice } from "../rules/choice.ts";
import { statusCount } from "../rules/statuses.ts";
import { addCommitment } from "./addCommitment.ts";
import { type CapacityNeed, committedSize } from "./capacityNeeds.ts";

/** Any small miss will do as an explanation, so the search for the least is short. */
const SECONDS = 30;
const GAP = 0.01;
/** A smaller miss is rounding. */
const MISS = 1e-6;

/** For a choice that has no commitment: lets every balance and need be missed, and names where the least miss falls. */
export function explainInfeasible(highs: Highs, choice: Choice, needs: CapacityNeed[]): InfeasibleError {
  const { model } = choice;
  const lp = new LinearProgram();
  const statuses = addCommitment(lp, choice);
  lp.cost.fill(0);
  const misses: { hour: number; column: number; describe(amount: string): string }[] = [];
  const addMiss = (hour: number, describe: (amount: string) => string): Expression => {
    misses.push({ hour, column: lp.addColumn(0, Infinity, 1), describe });
    return variable(misses[misses.length - 1].column);
  };
  for (const need of needs) {
    const miss = addMiss(need.hour, () => `the units cannot ${need.purpose} within their other limits`);
    lp.addRow(need.least, combine([1, committedSize(need, statuses)], [1, miss]), Infinity);
  }
  const network = (day: DayProgram): void => {
    for (let hour = 0; hour < model.hours; hour++) {
      for (const [b, { number }] of model.network.buses.entries()) {
        const excess = addMiss(
          hour,
          (mw) => `the units that have to be on leave ${mw} too much at bus ${number}`,
        );
        const lack = addMiss(hour, (mw) => `bus ${number} lacks ${mw} for demand that cannot be shed`);
        day.inject(hour, b, combine([1, lack], [-1, excess]));
      }
    }
    addNetwork(day);
  };
  addTextbookDay(lp, model, { kind: "exact", statuses, weight: 0 }, { network });
  const integrality = Int32Array.from(lp.cost, (_, column) => Number(column < statusCount(model)));
  const message = highs.withModel({ ...lp.toModelData(), integrality }, (elastic) => {
    elastic.options.set({ output_flag: false, time_limit: SECONDS, mip_rel_gap: GAP });
    // With every balance free, only the branches' own limits can still conflict.
    if (runModel(highs, elastic) === highs.constants.modelStatus.infeasible) {
      const conflict = findLimitConflict({ ...model, units: [] });
      return `No commitment is feasible. ${conflict ?? "From hour 0 on, no flows meet the limits of all the branches"}`;
    }
    const { colValue } = elastic.getSolution();
    const [first] = misses.filter(({ column }) => colValue[column] > MISS).sort((a, b) => a.hour - b.hour);
    return first
      ? `No commitment is feasible. In hour ${first.hour}, ${first.describe(formatMw(colValue[first.column]))}`
      : "No feasible commitment was found, and the solver could not name the limits in conflict";
  });
  return new InfeasibleError(message);
}

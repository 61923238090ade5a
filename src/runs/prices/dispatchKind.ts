import { checkWholeNumber } from "../../estimators/design/inputChecks.ts";
import { assertWithin } from "../../inputs/checks/limits.ts";
import type { PackedStatistics } from "../../store/work/dispatchStatistics.ts";
import { type RunKind, toJson } from "../engine/runKind.ts";
import type { DispatchTask } from "../engine/runTask.ts";
import { sampleDispatch } from "./sampleDispatch.ts";

const [FEWEST_DAYS, MOST_DAYS] = [16, 65_536];

/** A study's prices, flows and outputs, worked out after the study. */
export const dispatchKind: RunKind<DispatchTask, PackedStatistics> = {
  storedAs: "ANALYSIS",
  plan({ input: { days } }, _dimension, limits): number {
    checkWholeNumber("days", days, FEWEST_DAYS, MOST_DAYS);
    assertWithin(limits, "solves", days, "The analysis would take # solves", "days");
    return days;
  },
  compute: ({ input }, workbench) => sampleDispatch(workbench, input.days),
  result: (dispatchStatistics) => ({
    result: toJson({ days: dispatchStatistics.days }),
    warnings: [],
    dispatchStatistics,
  }),
};

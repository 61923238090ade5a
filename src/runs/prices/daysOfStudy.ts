import type { PackedStatistics } from "../../store/work/dispatchStatistics.ts";
import type { Workbench } from "../engine/runKind.ts";
import { daysForStudy } from "./daysForStudy.ts";
import { sampleDispatch } from "./sampleDispatch.ts";

export interface DaysOfStudy {
  /** Sets the solver threads to work on the days, so that they do while this thread integrates. */
  begin(): Promise<void>;
  statistics(): Promise<PackedStatistics>;
}

/** A study's own sample of days. Its size is fixed by the solves that the study has made when it is first wanted. */
export function daysOfStudy(workbench: Workbench): DaysOfStudy {
  let sampling: Promise<PackedStatistics> | undefined;
  const sample = (onUnderWay?: () => void): Promise<PackedStatistics> => {
    sampling ??= sampleDispatch(
      workbench,
      daysForStudy(workbench.countSolves(), workbench.busHours),
      onUnderWay,
    );
    return sampling;
  };
  return {
    begin: () =>
      new Promise((resolve) => {
        const goOn = (): void => resolve();
        // A failure is thrown by `statistics`.
        sample(goOn).then(goOn, goOn);
      }),
    statistics: () => sample(),
  };
}

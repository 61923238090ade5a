import { count } from "../../formats/text/numbers.ts";
import { describeStanding } from "./describeChoice.ts";
import type { ChoiceReport, StudyReport } from "./studyReport.ts";

export interface StudyProgress extends Pick<StudyReport, "status" | "solves"> {
  choice?: Pick<ChoiceReport, "status" | "cost" | "lowerBound" | "gap"> | null;
}

export interface ProgressBar {
  show(study: StudyProgress): void;
  end(): void;
}

const WIDTH = 30;

/** Redraws one line on a terminal. Elsewhere it writes a line each time that the bar grows. */
export function createProgressBar(stream: NodeJS.WriteStream): ProgressBar {
  let shown = -1;
  return {
    show({ status, solves, choice }): void {
      const done = solves.design + solves.validation;
      const filled = Math.floor((WIDTH * done) / Math.max(1, solves.planned));
      const state =
        status === "QUEUED"
          ? "waiting for a worker"
          : `${count(done)} of ${count(solves.planned)} solves, ${count(solves.cached)} cached`;
      const line =
        choice?.status === "RUNNING"
          ? `Choosing: ${describeStanding(choice)}`
          : `[${"#".repeat(filled).padEnd(WIDTH, "-")}] ${state}`;
      if (stream.isTTY) stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
      else if (filled !== shown) stream.write(`${line}\n`);
      shown = filled;
    },
    end(): void {
      if (stream.isTTY && shown >= 0) stream.write("\n");
    },
  };
}

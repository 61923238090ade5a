import { type CommitmentSummary, summariseCommitment } from "../../dispatch/problem/commitmentSummary.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import { committedGenerators } from "../../dispatch/problem/unitSettings.ts";
import { toDispatchProblem } from "./lpSource.ts";
import type { StoredProblem } from "./storedProblem.ts";

export interface CommitmentReport extends CommitmentSummary {
  /** Every unit that has a commitment, listed in the problem or not. */
  units: { generator: number; name: string | undefined; on: boolean[] }[];
}

/** Worked out when asked for, so that a study stored before its grid had start-up costs has them too. */
export function reportCommitment(grid: Grid, problem: StoredProblem): CommitmentReport {
  const units = committedGenerators(toDispatchProblem(grid, problem));
  return {
    ...summariseCommitment(units),
    units: units.map(({ row, generator, on }) => ({ generator: row + 1, name: generator.name, on })),
  };
}

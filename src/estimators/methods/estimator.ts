import type { SourceMap } from "../../numerics/sourceMap.ts";
import type { Batch } from "../design/solveBatches.ts";
import type { CutPlanes } from "../surrogates/cuts/cutPlanes.ts";
import type { Estimate } from "./estimate.ts";

export interface Setting {
  map: SourceMap;
  /** The coordinates that vary in the design, and those that screening holds at 0. */
  active: number[];
  screened: number[];
  startingPlanes?: CutPlanes;
}

/** When a method stops: at the tolerance if it has one, and at `solves` in any case. */
export interface Budget {
  tolerance: number | null;
  solves: number;
  seed: number;
}

export type Findings = Omit<Estimate, "toleranceMet" | "screenedCoordinates" | "warnings">;

/** One run of a method. */
export interface Estimator {
  /** The solves that are known beforehand. */
  opening: Batch[];
  /** Called once the opening is solved. It may await `restSolvers` before long arithmetic that should need no more solves. */
  finish(solve: (batches: Batch[]) => Promise<void>, restSolvers: () => Promise<void>): Promise<Findings>;
}

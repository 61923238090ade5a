import { dotInOrder } from "../../../numerics/linear/dot.ts";
import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { semidefiniteCholesky } from "../../../numerics/linear/semidefiniteCholesky.ts";
import {
  assertModeDependence,
  type ModeCorrelation,
  type SharedModes,
  sharingLeaders,
} from "./modeDependence.ts";
import { type MeasuredSite, type PairDependence, siteDependence } from "./siteDependence.ts";

/** Far enough above 0 that a repaired matrix factorises whatever the rounding. */
const SMALLEST_EIGENVALUE = 1e-6;

/**
 * The measured correlation of each pair of farms and each mode, as a set that `buildWindField` accepts together
 * with `sharedModes`. Farms that share a mode have 1 with each other, and their mean correlation with the rest.
 * Pairs measured on different days can contradict each other; that mode's matrix is then made positive definite.
 */
export function measuredModeCorrelations(
  sites: readonly MeasuredSite[],
  sharedModes: SharedModes[] = [],
): ModeCorrelation[] {
  const modeCounts = sites.map(({ model }) => model.modes.length);
  assertModeDependence({ sharedModes, modeCorrelations: [] }, modeCounts);
  const pairs = siteDependence(sites);
  const byMode = Array.from({ length: Math.max(0, ...modeCounts) }, (_, mode) => {
    const leaders = sharingLeaders(sharedModes, sites.length, mode);
    const distinct = leaders.filter((leader, farm) => leader === farm && mode < modeCounts[farm]);
    const rowByFarm = leaders.map((leader) => distinct.indexOf(leader));
    const matrix = meanCorrelations(pairs, rowByFarm, distinct.length, mode);
    return { rowByFarm, matrix: semidefiniteCholesky(matrix) === null ? repair(matrix) : matrix };
  });
  return pairs.map(({ sites: [a, b], correlations }) => ({
    farms: [a, b],
    correlations: byMode
      .slice(0, correlations.length)
      .map(({ rowByFarm, matrix }) => matrix[rowByFarm[a]][rowByFarm[b]]),
  }));
}

function meanCorrelations(
  pairs: PairDependence[],
  rowByFarm: number[],
  size: number,
  mode: number,
): number[][] {
  const measured = Array.from({ length: size }, () => Array.from({ length: size }, (): number[] => []));
  for (const { sites, correlations } of pairs) {
    if (mode >= correlations.length) continue;
    const [i, j] = sites.map((farm) => rowByFarm[farm]);
    measured[i][j].push(correlations[mode]);
    measured[j][i].push(correlations[mode]);
  }
  return measured.map((row, i) =>
    row.map((values, j) => (i === j ? 1 : values.reduce((sum, value) => sum + value, 0) / values.length)),
  );
}

/** Raises the negative eigenvalues, then scales the diagonal back to 1. */
function repair(matrix: number[][]): number[][] {
  const { values, vectors } = eigenpairs(matrix);
  const rows = matrix.map((_, i) => {
    const row = vectors.map((vector, k) => vector[i] * Math.sqrt(Math.max(values[k], SMALLEST_EIGENVALUE)));
    const length = Math.hypot(...row);
    return row.map((entry) => entry / length);
  });
  return rows.map((a, i) => rows.map((b, j) => (i === j ? 1 : dotInOrder(a, b))));
}

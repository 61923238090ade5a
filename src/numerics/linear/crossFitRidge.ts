import { dot } from "./dot.ts";
import { GrowingLeastSquares } from "./growingLeastSquares.ts";

/** The last is large enough to leave only the constant. */
const RIDGES = [0.3, 30, 3000, 1e15];

/** Inner products of the columns and then the target, as a lower triangle. */
type Gram = Float64Array[];

/**
 * Ridge regression on rows whose first entry is the constant 1, which is not penalised. Row i is in fold
 * i mod `folds`. Gives the fit to all rows, and a fit for each fold that owes nothing to that fold: even its ridge
 * is chosen by a cross-validation among the other folds alone.
 */
export function crossFitRidge(
  rows: Float64Array[],
  targets: number[],
  folds: number,
): { all: number[]; without: number[][] } {
  const indices = Array.from({ length: folds }, (_, fold) => fold);
  const grams = indices.map((fold) => {
    const isMember = (_: unknown, i: number): boolean => i % folds === fold;
    return gramOf(rows.filter(isMember), targets.filter(isMember));
  });
  const leavingOut = (...left: number[]): Gram => sumGrams(grams.filter((_, fold) => !left.includes(fold)));

  // errors[a][ridge] sums, over b, the error on fold b of the fit that saw neither a nor b.
  const errors = indices.map(() => RIDGES.map(() => 0));
  for (const a of indices) {
    for (const b of indices.slice(a + 1)) {
      const gram = leavingOut(a, b);
      for (const [r, ridge] of RIDGES.entries()) {
        const coefficients = solveRidge(gram, ridge);
        errors[a][r] += squaredError(grams[b], coefficients);
        errors[b][r] += squaredError(grams[a], coefficients);
      }
    }
  }
  const bestRidge = (byRidge: number[]): number => RIDGES[byRidge.lastIndexOf(Math.min(...byRidge))];
  return {
    all: solveRidge(
      leavingOut(),
      bestRidge(RIDGES.map((_, r) => errors.reduce((sum, row) => sum + row[r], 0))),
    ),
    without: indices.map((fold) => solveRidge(leavingOut(fold), bestRidge(errors[fold]))),
  };
}

/** The same regression on all rows with a given ridge, once for each of some numbers of leading columns. */
export function fitRidge(
  rows: Float64Array[],
  targets: number[],
  ridge: number,
  widths: number[],
): number[][] {
  const gram = gramOf(rows, targets);
  return widths.map((width) => solveRidge([...gram.slice(0, width), gram[gram.length - 1]], ridge));
}

function gramOf(rows: Float64Array[], targets: number[]): Gram {
  const columns = Array.from(rows[0], () => new Float64Array(rows.length));
  for (const [i, row] of rows.entries()) for (let k = 0; k < row.length; k++) columns[k][i] = row[k];
  columns.push(Float64Array.from(targets));
  return columns.map((column, k) => new Float64Array(k + 1).map((_, l) => dot(column, columns[l])));
}

function sumGrams(grams: Gram[]): Gram {
  return grams[0].map(({ length }, k) => {
    const sum = new Float64Array(length);
    for (const gram of grams) for (let l = 0; l < length; l++) sum[l] += gram[k][l];
    return sum;
  });
}

function solveRidge(gram: Gram, ridge: number): number[] {
  const target = gram[gram.length - 1];
  const leastSquares = new GrowingLeastSquares();
  for (let k = 0; k < gram.length - 1; k++) {
    // The floor keeps a huge column from swamping its ridge, so that every column is accepted.
    leastSquares.add(gram[k], gram[k][k] + (k === 0 ? 0 : Math.max(ridge, 1e-8 * gram[k][k])), target[k]);
  }
  return leastSquares.solve();
}

function squaredError(gram: Gram, coefficients: number[]): number {
  const weights = Float64Array.of(...coefficients, -1);
  return gram.reduce((sum, row, k) => sum + weights[k] * (2 * dot(row, weights) - row[k] * weights[k]), 0);
}

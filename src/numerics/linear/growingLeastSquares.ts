import { dot } from "./dot.ts";

/** A column is refused when less than this share of its squared length lies outside the span of the others. */
const LEAST_NEW_SHARE = 1e-9;

/** Least squares by the normal equations, whose Cholesky factor gains a row for each column that is added. */
export class GrowingLeastSquares {
  private readonly rows: Float64Array[] = [];
  private readonly diagonal: number[] = [];
  private readonly projected: number[] = [];

  /**
   * Takes the column's inner products with the accepted columns, with itself and with the target.
   * Returns false, and changes nothing, if the column is dependent on them.
   */
  add(withOthers: ArrayLike<number>, withItself: number, withTarget: number): boolean {
    const row = new Float64Array(this.rows.length);
    let target = withTarget;
    for (let k = 0; k < row.length; k++) {
      row[k] = (withOthers[k] - dot(this.rows[k], row)) / this.diagonal[k];
      target -= row[k] * this.projected[k];
    }
    const outside = withItself - dot(row, row);
    if (!(outside > LEAST_NEW_SHARE * withItself)) return false;
    this.rows.push(row);
    this.diagonal.push(Math.sqrt(outside));
    this.projected.push(target / Math.sqrt(outside));
    return true;
  }

  /** The coefficients of the accepted columns. */
  solve(): number[] {
    const solution = [...this.projected];
    for (let k = solution.length - 1; k >= 0; k--) {
      solution[k] /= this.diagonal[k];
      for (let j = 0; j < k; j++) solution[j] -= this.rows[k][j] * solution[k];
    }
    return solution;
  }
}

const ZERO_PIVOT = 1e-12;
/** How far L·Lᵀ may be from the matrix. Dropping a pivot p moves an entry by up to √p. */
const TOLERANCE = Math.sqrt(ZERO_PIVOT);

/**
 * The lower triangle L (row i has i + 1 entries) with L·Lᵀ equal to a correlation matrix, or null if the
 * matrix is not positive semi-definite. A row that earlier rows determine gets a zero diagonal. There is
 * no pivoting, so variable i depends on the first i + 1 factors alone.
 */
export function semidefiniteCholesky(correlation: number[][]): number[][] | null {
  const factor: number[][] = [];
  for (const [i, entries] of correlation.entries()) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) {
      const residual = row.reduce((rest, value, k) => rest - value * factor[j][k], entries[j]);
      if (factor[j][j] === 0 && Math.abs(residual) > TOLERANCE) return null;
      row.push(factor[j][j] === 0 ? 0 : residual / factor[j][j]);
    }
    const pivot = row.reduce((rest, value) => rest - value * value, entries[i]);
    if (pivot < -TOLERANCE) return null;
    factor.push([...row, pivot > ZERO_PIVOT ? Math.sqrt(pivot) : 0]);
  }
  return factor;
}

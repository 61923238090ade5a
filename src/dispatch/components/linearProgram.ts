import type { ModelData } from "highs";

export type Term = [column: number, coefficient: number];

/** Collects the columns and rows of a minimisation for HiGHS. */
export class LinearProgram {
  readonly cost: number[] = [];
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  addColumn(lower: number, upper: number, cost: number): number {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return this.cost.push(cost) - 1;
  }

  /** Terms in the same column add up. */
  addRow(lower: number, terms: Term[], upper: number): number {
    const sums = new Map<number, number>();
    for (const [column, coefficient] of terms) sums.set(column, (sums.get(column) ?? 0) + coefficient);
    for (const [column, sum] of sums) {
      if (sum === 0) continue;
      this.indices.push(column);
      this.values.push(sum);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  toModelData(): ModelData {
    const { cost, colLower, colUpper, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: cost.length, numRows: rowLower.length };
    const matrix = { format: "csr" as const, ...size, starts, indices, values };
    return { ...size, colCost: cost, colLower, colUpper, rowLower, rowUpper, matrix };
  }
}

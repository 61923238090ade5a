import type { ModelData } from "highs";

export type Term = [column: number, coefficient: number];

/** constant + Σ coefficient·column */
export interface Expression {
  constant: number;
  terms: Term[];
}

export function constant(value: number): Expression {
  return { constant: value, terms: [] };
}

export function variable(column: number, coefficient = 1): Expression {
  return { constant: 0, terms: [[column, coefficient]] };
}

/** Σ weight·expression */
export function combine(...parts: [weight: number, expression: Expression][]): Expression {
  const sum = constant(0);
  for (const [weight, expression] of parts) addTo(sum, expression, weight);
  return sum;
}

export function addTo(sum: Expression, expression: Expression, weight = 1): void {
  sum.constant += weight * expression.constant;
  for (const [column, coefficient] of expression.terms) sum.terms.push([column, weight * coefficient]);
}

export function evaluate(expression: Expression, columnValues: ArrayLike<number>): number {
  let value = expression.constant;
  for (const [column, coefficient] of expression.terms) value += coefficient * columnValues[column];
  return value;
}

/** Collects the columns and rows of a minimisation for HiGHS. */
export class LinearProgram {
  readonly cost: number[] = [];
  readonly colLower: number[] = [];
  readonly colUpper: number[] = [];
  /** The objective's constant, which `toModelData` leaves out. */
  offset = 0;
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  addColumn(lower: number, upper: number, cost = 0): number {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return this.cost.push(cost) - 1;
  }

  addCost(expression: Expression, weight = 1): void {
    this.offset += weight * expression.constant;
    for (const [column, coefficient] of expression.terms) this.cost[column] += weight * coefficient;
  }

  /** lower ≤ expression ≤ upper. Terms in the same column add up. */
  addRow(lower: number, expression: Expression, upper: number): number {
    const sums = new Map<number, number>();
    for (const [column, coefficient] of expression.terms)
      sums.set(column, (sums.get(column) ?? 0) + coefficient);
    for (const [column, sum] of sums) {
      if (sum === 0) continue;
      this.indices.push(column);
      this.values.push(sum);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower - expression.constant);
    return this.rowUpper.push(upper - expression.constant) - 1;
  }

  toModelData(): ModelData {
    const { cost, colLower, colUpper, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: cost.length, numRows: rowLower.length };
    const matrix = { format: "csr" as const, ...size, starts, indices, values };
    return { ...size, colCost: cost, colLower, colUpper, rowLower, rowUpper, matrix };
  }
}

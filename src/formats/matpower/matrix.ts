import { fileError } from "../bytes/fileError.ts";

export interface Matrix {
  rows: number;
  columns: number;
  /** Row by row. */
  data: Float64Array;
  /** As an index, a logical matrix picks the places where it is true. */
  logical?: boolean;
  /** The line of the file on which each row was written. */
  rowLines?: number[];
}

/** Where a statement stands, and how many numbers the file may still compute. */
export interface Budget {
  line: number;
  numbersLeft: number;
}

/** A matrix, however small, or a written row takes about the time and memory of this many numbers. */
export const objectCost = 30;

/** Every matrix is counted before it is made, so that a short file cannot take much time or memory. */
export function zeros(rows: number, columns: number, budget: Budget): Matrix {
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0)) {
    throw fileError(budget.line, `${rows} by ${columns} is not the size of a matrix.`);
  }
  spend(objectCost + Math.max(rows, 1) * Math.max(columns, 1), budget);
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function spend(numbers: number, budget: Budget): void {
  budget.numbersLeft -= numbers;
  if (budget.numbersLeft < 0) {
    throw fileError(budget.line, "the file computes too many numbers: write its tables out with savecase.", {
      code: "LIMIT_EXCEEDED",
    });
  }
}

export function scalar(value: number): Matrix {
  return { rows: 1, columns: 1, data: Float64Array.of(value) };
}

export function tabulate(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
  budget: Budget,
): Matrix {
  const result = zeros(rows, columns, budget);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result.data[i * columns + j] = entry(i, j);
  return result;
}

/** Entry by entry, with a dimension of 1 stretched to fit the other operand. */
export function combine(
  a: Matrix,
  b: Matrix,
  operation: (x: number, y: number) => number,
  budget: Budget,
): Matrix {
  const [rows, columns] = [a.rows === 1 ? b.rows : a.rows, a.columns === 1 ? b.columns : a.columns];
  if ((b.rows !== 1 && b.rows !== rows) || (b.columns !== 1 && b.columns !== columns)) {
    throw fileError(budget.line, `the sizes ${a.rows} by ${a.columns} and ${b.rows} by ${b.columns} differ.`);
  }
  const at = (m: Matrix, i: number, j: number): number => m.data[(i % m.rows) * m.columns + (j % m.columns)];
  const result = tabulate(rows, columns, (i, j) => operation(at(a, i, j), at(b, i, j)), budget);
  return { ...result, rowLines: a.rowLines?.length === rows ? a.rowLines : undefined };
}

export interface LiteralRow {
  /** Plain numbers stay unboxed: nearly every entry of a case is one. */
  entries: (number | Matrix)[];
  line: number;
}

/** The value of `[a b; c d]`. */
export function concatenate(literal: LiteralRow[], budget: Budget): Matrix {
  const blocks = literal
    .map(({ entries, line }) => {
      const filled = entries.filter((entry) => typeof entry === "number" || entry.data.length > 0);
      const heights = filled.map((entry) => (typeof entry === "number" ? 1 : entry.rows));
      if (heights.some((height) => height !== heights[0]))
        throw fileError(line, "the parts of a row differ in height.");
      const width = filled.reduce<number>(
        (sum, entry) => sum + (typeof entry === "number" ? 1 : entry.columns),
        0,
      );
      return { filled, line, width, height: heights[0] };
    })
    .filter(({ width }) => width > 0);
  const columns = commonest(blocks.map(({ width }) => width));
  const result = zeros(
    blocks.reduce((sum, { height }) => sum + height, 0),
    columns,
    budget,
  );
  const rowLines: number[] = [];
  let next = 0;
  for (const { filled, line, width, height } of blocks) {
    if (width !== columns) {
      throw fileError(
        line,
        `row ${rowLines.length + 1} has ${width} values, but other rows of its table have ${columns}.`,
      );
    }
    for (let i = 0; i < height; i++) {
      rowLines.push((typeof filled[0] !== "number" && filled[0].rowLines?.[i]) || line);
      for (const entry of filled) {
        if (typeof entry === "number") result.data[next++] = entry;
        else for (let j = 0; j < entry.columns; j++) result.data[next++] = entry.data[i * entry.columns + j];
      }
    }
  }
  const logical = blocks.every(({ filled }) =>
    filled.every((entry) => typeof entry !== "number" && entry.logical),
  );
  return { ...result, rowLines, logical };
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

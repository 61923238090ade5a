import { fileError } from "../bytes/fileError.ts";
import { type Budget, type Matrix, spend, tabulate } from "./matrix.ts";

export type Subscript = Matrix | ":";

/** `m(rows, columns)`, or `v(places)` of a vector. */
export function select(matrix: Matrix, subscripts: Subscript[], budget: Budget): Matrix {
  const [rows, columns] = places(matrix, subscripts, budget);
  assertInside(matrix, rows, columns, budget);
  const picked = pick(matrix, rows, columns, budget);
  const flattened = subscripts.length === 1 && subscripts[0] === ":";
  return flattened ? { ...picked, rows: picked.data.length, columns: 1, rowLines: undefined } : picked;
}

/** `m(rows, columns) = value`. As in MATLAB, a matrix grows with zeros to hold what is put beyond its edge. */
export function replace(matrix: Matrix, subscripts: Subscript[], value: Matrix, budget: Budget): Matrix {
  const [rows, columns] = places(matrix, subscripts, budget);
  const count = rows.length * columns.length;
  const vectors = Math.min(rows.length, columns.length) <= 1 && Math.min(value.rows, value.columns) <= 1;
  if (value.data.length !== 1 && !(value.data.length === count && (vectors || value.rows === rows.length))) {
    throw fileError(
      budget.line,
      `${value.rows} by ${value.columns} values do not fit ${rows.length} by ${columns.length} places.`,
    );
  }
  spend(count, budget);
  const extent = (indices: number[], size: number): number =>
    indices.reduce((a, b) => Math.max(a, b + 1), size);
  const result = tabulate(
    extent(rows, matrix.rows),
    extent(columns, matrix.columns),
    (i, j) => (i < matrix.rows && j < matrix.columns ? matrix.data[i * matrix.columns + j] : 0),
    budget,
  );
  let next = 0;
  for (const i of rows) {
    for (const j of columns) result.data[i * result.columns + j] = value.data[next++ % value.data.length];
  }
  const rowLines = Array.from({ length: result.rows }, (_, i) => matrix.rowLines?.[i] ?? budget.line);
  return { ...result, rowLines, logical: matrix.logical && value.logical };
}

/** `m(rows, :) = []` and `m(:, columns) = []`. */
export function remove(matrix: Matrix, subscripts: Subscript[], budget: Budget): Matrix {
  const [rows, columns] = places(matrix, subscripts, budget);
  assertInside(matrix, rows, columns, budget);
  const others = (indices: number[], size: number): number[] => {
    const gone = new Set(indices);
    return Array.from({ length: size }, (_, i) => i).filter((i) => !gone.has(i));
  };
  if (subscripts[1] === ":") return pick(matrix, others(rows, matrix.rows), columns, budget);
  if (subscripts[0] === ":") return pick(matrix, rows, others(columns, matrix.columns), budget);
  throw fileError(budget.line, "only whole rows or whole columns can be removed.");
}

function pick(matrix: Matrix, rows: number[], columns: number[], budget: Budget): Matrix {
  const entry = (i: number, j: number): number => matrix.data[rows[i] * matrix.columns + columns[j]];
  const result = tabulate(rows.length, columns.length, entry, budget);
  return {
    ...result,
    logical: matrix.logical,
    rowLines: rows.map((i) => matrix.rowLines?.[i] ?? budget.line),
  };
}

function places(matrix: Matrix, subscripts: Subscript[], budget: Budget): [number[], number[]] {
  const [first, second] = subscripts;
  if (subscripts.length === 2)
    return [indices(first, matrix.rows, budget), indices(second, matrix.columns, budget)];
  if (subscripts.length === 1 && matrix.data.length !== 1) {
    if (matrix.rows === 1) return [[0], indices(first, matrix.columns, budget)];
    if (matrix.columns === 1) return [indices(first, matrix.rows, budget), [0]];
  }
  throw fileError(budget.line, "a table needs two subscripts, as in bus(row, column).");
}

function indices(subscript: Subscript, size: number, budget: Budget): number[] {
  spend(subscript === ":" ? size : subscript.data.length, budget);
  if (subscript === ":") return Array.from({ length: size }, (_, i) => i);
  if (subscript.rows > 1 && subscript.columns > 1)
    throw fileError(budget.line, "a subscript must be a vector.");
  if (subscript.logical) return [...subscript.data.keys()].filter((i) => subscript.data[i] !== 0);
  return Array.from(subscript.data, (index) => {
    if (!Number.isInteger(index) || index < 1)
      throw fileError(budget.line, `${index} is not a valid subscript.`);
    return index - 1;
  });
}

function assertInside(matrix: Matrix, rows: number[], columns: number[], budget: Budget): void {
  if (rows.some((i) => i >= matrix.rows) || columns.some((j) => j >= matrix.columns)) {
    throw fileError(budget.line, `a subscript lies outside the ${matrix.rows} by ${matrix.columns} table.`);
  }
}

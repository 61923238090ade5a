/** A pivot must be this share of the largest entry in its row, which bounds the growth of rounding errors. */
const PIVOT_SHARE = 0.01;
/** A pivot that has cancelled to this share of its row's original size is zero. */
const SINGULAR_SHARE = 1e-10;

/** P·A·Pᵀ = L·D·Lᵀ, with L's entries listed column by column and indexed by place in the elimination order. */
export interface SparseLdl {
  /** The place of each row of A. */
  place: Int32Array;
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  inverseDiagonal: Float64Array;
}

/**
 * Factorises a sparse symmetric matrix, which need not be definite, in minimum-degree order; a row whose pivot is
 * small waits. An entry off the diagonal is given once for both triangles, and repeated entries add up.
 * Returns null if the matrix is singular or has no stable factorisation with diagonal pivots.
 */
export function factoriseLdl(
  size: number,
  entries: [row: number, column: number, value: number][],
): SparseLdl | null {
  const diagonal = new Float64Array(size);
  const scale = new Float64Array(size);
  const rows = Array.from({ length: size }, () => new Map<number, number>());
  const add = (i: number, j: number, value: number): void => {
    if (i === j) diagonal[i] += value;
    else rows[i].set(j, (rows[i].get(j) ?? 0) + value);
  };
  for (const [i, j, value] of entries) {
    add(i, j, value);
    if (i !== j) add(j, i, value);
    scale[i] = Math.max(scale[i], Math.abs(value));
    scale[j] = Math.max(scale[j], Math.abs(value));
  }

  // A row is queued again whenever it changes, so an entry whose degree is out of date is simply dropped.
  const byDegree: number[][] = [];
  let lowestDegree = 0;
  const enqueue = (i: number): void => {
    const degree = rows[i].size;
    byDegree[degree] ??= [];
    byDegree[degree].push(i);
    lowestDegree = Math.min(lowestDegree, degree);
  };
  for (let i = 0; i < size; i++) enqueue(i);

  const place = new Int32Array(size).fill(-1);
  const inverseDiagonal = new Float64Array(size);
  const [below, columns, values]: number[][] = [[], [], []];
  for (let placed = 0; placed < size; ) {
    if (lowestDegree >= byDegree.length) return null;
    const k = byDegree[lowestDegree]?.pop();
    if (k === undefined) {
      lowestDegree++;
      continue;
    }
    if (place[k] >= 0 || rows[k].size !== lowestDegree) continue;
    const row = [...rows[k]];
    const pivot = diagonal[k];
    if (Math.abs(pivot) <= SINGULAR_SHARE * scale[k]) continue;
    if (row.some(([, value]) => Math.abs(pivot) < PIVOT_SHARE * Math.abs(value))) continue;

    place[k] = placed++;
    inverseDiagonal[place[k]] = 1 / pivot;
    for (const [i, left] of row) {
      below.push(i);
      columns.push(place[k]);
      values.push(left / pivot);
      rows[i].delete(k);
      for (const [j, right] of row) add(i, j, -(left * right) / pivot);
      enqueue(i);
    }
  }
  return {
    place,
    rows: Int32Array.from(below.map((i) => place[i])),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
    inverseDiagonal,
  };
}

/** Overwrites b with the solution of A·x = b. Both are indexed by `place`. */
export function solveLdl({ rows, columns, values, inverseDiagonal }: SparseLdl, b: Float64Array): void {
  // Columns have two or three entries, so a loop for each would spend its time on mispredicted branches.
  for (let e = 0; e < values.length; e++) b[rows[e]] -= values[e] * b[columns[e]];
  for (let k = 0; k < b.length; k++) b[k] *= inverseDiagonal[k];
  for (let e = values.length - 1; e >= 0; e--) b[columns[e]] -= values[e] * b[rows[e]];
}

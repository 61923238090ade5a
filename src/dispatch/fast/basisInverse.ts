import { DROP, type SparseVector } from "./sparseVector.ts";

/** The most rows that can be held at their limits at once: 134 MB of inverse. */
export const MAX_ROWS = 4095;

/** The fast path cannot vouch for an answer: rounding has built up, or the basis is too large. */
export class SimplexFailure extends Error {}

/**
 * The explicit inverse of the square matrix of held rows and basic variables: basic c changes by
 * `values[c * stride + i]` for each MW that row i's target rises. Storage is dense, but updates touch only nonzeros.
 */
export class BasisInverse {
  size = 0;
  stride = 31;
  values = new Float64Array(31 * 31);

  /** Adds `count` rows and columns of zeros. */
  grow(count: number): void {
    const before = this.size;
    const size = before + count;
    if (size > this.stride) this.reserve(size);
    const { values, stride } = this;
    for (let c = 0; c < size; c++) {
      for (let i = c < before ? before : 0; i < size; i++) values[c * stride + i] = 0;
    }
    this.size = size;
  }

  /** Deletes basic c and row i, and moves the last of each into its place. */
  remove(c: number, i: number): void {
    const { values, stride } = this;
    const last = --this.size;
    if (c !== last) values.copyWithin(c * stride, last * stride, last * stride + last + 1);
    if (i !== last) for (let k = 0; k < last; k++) values[k * stride + i] = values[k * stride + last];
  }

  /** out = the line of basic c, by row. */
  line(c: number, out: SparseVector): void {
    const { values, size } = this;
    const start = c * this.stride;
    out.length = 0;
    for (let i = 0; i < size; i++) {
      const value = values[start + i];
      if (Math.abs(value) > DROP) out.push(i, value);
      else values[start + i] = 0;
    }
  }

  /** out = inverse·byRow, by basic. */
  times(byRow: SparseVector, out: SparseVector): void {
    const { values, size, stride } = this;
    const { indices, values: weights, length } = byRow;
    out.length = 0;
    for (let c = 0; c < size; c++) {
      const start = c * stride;
      let sum = 0;
      for (let e = 0; e < length; e++) sum += values[start + indices[e]] * weights[e];
      if (Math.abs(sum) > DROP) out.push(c, sum);
    }
  }

  /** Adds weight·(the line of basic c) to `size` numbers from `out[start]` on. */
  addLine(c: number, weight: number, out: Float64Array, start: number): void {
    const { values, size } = this;
    const from = c * this.stride;
    for (let i = 0; i < size; i++) out[start + i] += weight * values[from + i];
  }

  /** Gauss–Jordan step that puts a new column a in basic c's place, given c's line and `solved` = inverse·a. */
  replace(c: number, line: SparseVector, solved: SparseVector): void {
    const { values, stride } = this;
    const { indices, values: entries, length } = line;
    let pivot = 0;
    for (let e = 0; e < solved.length; e++) if (solved.indices[e] === c) pivot = solved.values[e];
    if (pivot === 0) throw new SimplexFailure("The basis became singular");
    for (let e = 0; e < solved.length; e++) {
      const start = solved.indices[e] * stride;
      const factor = solved.values[e] / pivot;
      for (let k = 0; k < length; k++) values[start + indices[k]] -= factor * entries[k];
    }
    for (let k = 0; k < length; k++) values[c * stride + indices[k]] = entries[k] / pivot;
  }

  private reserve(size: number): void {
    if (size > MAX_ROWS) throw new SimplexFailure(`More than ${MAX_ROWS} limits bind at once`);
    // An odd stride spreads a column over the processor's cache sets.
    const stride = Math.min(Math.ceil(1.5 * size) | 1, MAX_ROWS);
    const values = new Float64Array(stride * stride);
    for (let c = 0; c < this.size; c++) {
      values.set(this.values.subarray(c * this.stride, c * this.stride + this.size), c * stride);
    }
    this.stride = stride;
    this.values = values;
  }
}

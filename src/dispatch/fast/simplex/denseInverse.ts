import { Stalled } from "./simplexFailure.ts";
import type { SparseVector } from "./sparseVector.ts";

/** The most rows that can be held at once: 134 MB of inverse. */
export const MAX_SIZE = 4095;
/** Entries below this are rounding. Dropping them keeps the work sparse. */
const DROP = 1e-12;

/**
 * The explicit inverse of the matrix of held rows by free chains: chain g moves by `values[i * stride + g]` for each
 * MW that row i's target rises. It is square except in the middle of a pivot. Updates touch only nonzeros.
 */
export class DenseInverse {
  rows = 0;
  chains = 0;
  // They start empty: fields that first change once the code is compiled would have all of it compiled again.
  stride = 0;
  values = new Float64Array(0);
  private readonly sum = new Float64Array(MAX_SIZE);

  /** Adds rows and chains of zeros. */
  grow(moreRows: number, moreChains: number): void {
    const rows = this.rows + moreRows;
    const chains = this.chains + moreChains;
    if (rows > this.stride || chains > this.stride) this.reserve(Math.max(rows, chains));
    const { values, stride } = this;
    for (let i = moreChains > 0 ? 0 : this.rows; i < rows; i++) {
      for (let g = i < this.rows ? this.chains : 0; g < chains; g++) values[i * stride + g] = 0;
    }
    this.rows = rows;
    this.chains = chains;
  }

  copyChain(from: number, to: number): void {
    const { values, stride } = this;
    for (let i = 0; i < this.rows; i++) values[i * stride + to] = values[i * stride + from];
  }

  /** The last chain takes its place. */
  removeChain(g: number): void {
    if (g !== --this.chains) this.copyChain(this.chains, g);
  }

  /** The last row takes its place. */
  removeRow(i: number): void {
    const from = --this.rows * this.stride;
    if (i !== this.rows) this.values.copyWithin(i * this.stride, from, from + this.chains);
  }

  /** byChain = inverse·byRow */
  times({ indices, values: weights, length }: SparseVector, byChain: SparseVector): void {
    const { values, chains, stride, sum } = this;
    byChain.length = 0;
    if (length === 0) return;
    for (let e = 0; e < length; e += 2) {
      const isPair = e + 1 < length;
      const first = indices[e] * stride;
      const second = isPair ? indices[e + 1] * stride : first;
      const firstWeight = weights[e];
      const secondWeight = isPair ? weights[e + 1] : 0;
      for (let g = 0; g < chains; g++)
        sum[g] += firstWeight * values[first + g] + secondWeight * values[second + g];
    }
    byChain.drain(sum, chains, DROP);
  }

  /** byRow = byChain·inverse */
  premultiply({ indices, values: weights, length }: SparseVector, byRow: SparseVector): void {
    const { values, rows, stride } = this;
    byRow.length = 0;
    for (let i = 0; i < rows && length > 0; i++) {
      let sum = 0;
      for (let e = 0; e < length; e++) sum += weights[e] * values[i * stride + indices[e]];
      if (Math.abs(sum) > DROP) byRow.push(i, sum);
    }
  }

  /** inverse += scale·byChain·byRowᵀ */
  addOuterProduct(scale: number, byChain: SparseVector, byRow: SparseVector): void {
    const { values, stride } = this;
    const { indices, values: entries, length } = byChain;
    for (let e = 0; e < byRow.length; e++) {
      const start = byRow.indices[e] * stride;
      const factor = scale * byRow.values[e];
      for (let k = 0; k < length; k++) values[start + indices[k]] += factor * entries[k];
    }
  }

  private reserve(size: number): void {
    if (size > MAX_SIZE) throw new Stalled(`More than ${MAX_SIZE} rows are held at once`);
    // An odd stride spreads a chain's entries over the processor's cache sets.
    const stride = Math.min(Math.max(Math.ceil(1.3 * size), 31) | 1, MAX_SIZE);
    const values = new Float64Array(stride * stride);
    for (let i = 0; i < this.rows; i++) {
      values.set(this.values.subarray(i * this.stride, i * this.stride + this.chains), i * stride);
    }
    this.stride = stride;
    this.values = values;
  }
}

/** Entries below this are rounding. Dropping them keeps hours that nothing joins apart. */
export const DROP = 1e-13;

/** The nonzeros of a vector, in any order. */
export class SparseVector {
  length = 0;
  readonly indices: Int32Array;
  readonly values: Float64Array;

  constructor(capacity: number) {
    this.indices = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  push(index: number, value: number): void {
    this.indices[this.length] = index;
    this.values[this.length++] = value;
  }
}

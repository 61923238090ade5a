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

  /** Becomes the entries among the first `size` of `dense` that are larger than `drop`, and leaves zeros there. */
  drain(dense: Float64Array, size: number, drop: number): void {
    this.length = 0;
    for (let i = 0; i < size; i++) {
      if (Math.abs(dense[i]) > drop) this.push(i, dense[i]);
      dense[i] = 0;
    }
  }
}

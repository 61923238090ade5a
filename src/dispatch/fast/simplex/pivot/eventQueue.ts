/** A binary heap of variables, by the dual step at which each one's chain has its next event. */
export class EventQueue {
  size = 0;
  readonly variables: Int32Array;
  readonly reaches: Float64Array;

  constructor(capacity: number) {
    this.variables = new Int32Array(capacity);
    this.reaches = new Float64Array(capacity);
  }

  /** Adds an entry out of order. `order` must follow. */
  append(v: number, reach: number): void {
    this.variables[this.size] = v;
    this.reaches[this.size++] = reach;
  }

  /** Drops the entries from `horizon` on, and makes a heap of the rest. */
  order(horizon: number): void {
    const { variables, reaches, size } = this;
    this.size = 0;
    for (let i = 0; i < size; i++) if (reaches[i] < horizon) this.append(variables[i], reaches[i]);
    for (let i = (this.size >> 1) - 1; i >= 0; i--) this.sink(i, i);
  }

  insert(v: number, reach: number): void {
    const { variables, reaches } = this;
    let i = this.size++;
    for (let parent = (i - 1) >> 1; i > 0 && reaches[parent] > reach; i = parent, parent = (i - 1) >> 1) {
      variables[i] = variables[parent];
      reaches[i] = reaches[parent];
    }
    variables[i] = v;
    reaches[i] = reach;
  }

  removeFirst(): void {
    this.sink(0, --this.size);
  }

  /** Puts the entry at `from` into the gap at `gap`, or below it. */
  private sink(gap: number, from: number): void {
    const { variables, reaches, size } = this;
    const v = variables[from];
    const reach = reaches[from];
    let i = gap;
    for (let child = 2 * i + 1; child < size; i = child, child = 2 * i + 1) {
      if (child + 1 < size && reaches[child + 1] < reaches[child]) child++;
      if (reaches[child] >= reach) break;
      variables[i] = variables[child];
      reaches[i] = reaches[child];
    }
    variables[i] = v;
    reaches[i] = reach;
  }
}

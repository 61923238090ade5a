import { weightedQuantile } from "./quantile.ts";

/** Values that differ by less than this, relative to their size, differ only by rounding. */
const SAME = 1e-9;

/**
 * The weighted distributions of many quantities, in fixed memory. Each keeps its distinct values in order, so its
 * quantiles are exact until it has more than `capacity` of them. From then on, each new value moves the weight of one
 * to its neighbour: the move of least weight × distance. So a quantile is always a value that was seen, and a value
 * that recurs, as a marginal unit's cost does, stays where it is.
 */
export class QuantileSketches {
  /** Whether any weight has been moved. */
  hasMerged = false;
  private readonly capacity: number;
  /** By quantity, with one place to spare for the value that comes before a merge. */
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  private readonly sizes: Int32Array;

  constructor(quantities: number, capacity: number) {
    this.capacity = capacity;
    this.values = new Float64Array(quantities * (capacity + 1));
    this.weights = new Float64Array(this.values.length);
    this.sizes = new Int32Array(quantities);
  }

  add(quantity: number, value: number, weight: number): void {
    const { values, weights, sizes, capacity } = this;
    const first = quantity * (capacity + 1);
    const end = first + sizes[quantity];
    const rounding = SAME * (1 + Math.abs(value));
    let place = first;
    for (let high = end; place < high; ) {
      const middle = (place + high) >>> 1;
      if (values[middle] < value - rounding) place = middle + 1;
      else high = middle;
    }
    if (place < end && values[place] <= value + rounding) {
      weights[place] += weight;
      return;
    }
    for (let i = end; i > place; i--) {
      values[i] = values[i - 1];
      weights[i] = weights[i - 1];
    }
    values[place] = value;
    weights[place] = weight;
    if (sizes[quantity] < capacity) sizes[quantity]++;
    else this.mergeOnePair(first, end);
  }

  /** The least value at which the weights reach a share p of `totalWeight`. */
  quantile(quantity: number, p: number, totalWeight: number): number {
    const first = quantity * (this.capacity + 1);
    const end = first + this.sizes[quantity];
    return weightedQuantile(
      this.values.subarray(first, end),
      this.weights.subarray(first, end),
      p,
      totalWeight,
    );
  }

  private mergeOnePair(first: number, last: number): void {
    const { values, weights } = this;
    let pair = first;
    let least = Infinity;
    for (let i = first; i < last; i++) {
      const move = Math.min(weights[i], weights[i + 1]) * (values[i + 1] - values[i]);
      if (move >= least) continue;
      least = move;
      pair = i;
    }
    if (weights[pair + 1] > weights[pair]) values[pair] = values[pair + 1];
    weights[pair] += weights[pair + 1];
    values.copyWithin(pair + 1, pair + 2, last + 1);
    weights.copyWithin(pair + 1, pair + 2, last + 1);
    this.hasMerged = true;
  }
}

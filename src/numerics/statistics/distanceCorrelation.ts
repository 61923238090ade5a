import { dotInOrder } from "../linear/dot.ts";
import { centre } from "./sampleMoments.ts";

/**
 * Székely's sample distance correlation (the V-statistic): 0 for independent variables in the limit, 1 for a
 * linear relation of either sign, and 0 where a sample is constant. Sorting makes it O(n log n), with no
 * distance matrices.
 */
export function distanceCorrelation(x: readonly number[], y: readonly number[]): number {
  const a = describe(x);
  const b = describe(y);
  const scale = Math.sqrt(squaredCovariance(a, a) * squaredCovariance(b, b));
  return scale > 0 ? Math.sqrt(Math.max(0, Math.min(1, squaredCovariance(a, b) / scale))) : 0;
}

interface Sample {
  values: number[];
  /** Indices by rising value, and its inverse. */
  order: number[];
  ranks: number[];
  /** Σ_j |values[i] − values[j]|. */
  distanceSums: number[];
}

function describe(sample: readonly number[]): Sample {
  const values = centre(sample);
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  const ranks = values.map(() => 0);
  const distanceSums = values.map(() => 0);
  let sumBelow = 0;
  order.forEach((i, rank) => {
    ranks[i] = rank;
    // The values sum to 0, so those from this rank up sum to −sumBelow.
    distanceSums[i] = (2 * rank - values.length) * values[i] - 2 * sumBelow;
    sumBelow += values[i];
  });
  return { values, order, ranks, distanceSums };
}

function squaredCovariance(a: Sample, b: Sample): number {
  const n = a.values.length;
  const total = (sample: Sample): number => sample.distanceSums.reduce((sum, value) => sum + value, 0);
  return (
    sumOfDistanceProducts(a, b) / n ** 2 -
    (2 * dotInOrder(a.distanceSums, b.distanceSums)) / n ** 3 +
    (total(a) * total(b)) / n ** 4
  );
}

/**
 * Σ_ij |x_i − x_j|·|y_i − y_j|. Without the bars it is 2n·Σxy for centred samples, and the bars only flip the
 * discordant pairs. A Fenwick tree over falling y keeps Σ1, Σx, Σy and Σxy of the points with smaller x.
 */
function sumOfDistanceProducts(a: Sample, b: Sample): number {
  const n = a.values.length;
  const tree = new Float64Array(4 * (n + 1));
  let discordant = 0;
  for (const i of a.order) {
    const x = a.values[i];
    const y = b.values[i];
    const position = n - b.ranks[i];
    for (let node = position; node > 0; node -= node & -node) {
      discordant +=
        tree[4 * node] * x * y - tree[4 * node + 1] * y - tree[4 * node + 2] * x + tree[4 * node + 3];
    }
    for (let node = position; node <= n; node += node & -node) {
      tree[4 * node] += 1;
      tree[4 * node + 1] += x;
      tree[4 * node + 2] += y;
      tree[4 * node + 3] += x * y;
    }
  }
  return 2 * n * dotInOrder(a.values, b.values) - 4 * discordant;
}

import { dot } from "./dot.ts";

const MOST_STEPS = 100;
/** Of the first squared gradient. */
const TOLERANCE = 1e-10;

/**
 * The x that minimises Σ_i (rows[i] · x − targets[i])² + ridge·|x|², by conjugate gradients on the normal equations.
 * It forms no matrix, so it suits rows that are thousands long.
 */
export function ridgeByGradients(rows: Float64Array[], targets: Float64Array, ridge: number): Float64Array {
  const combineRows = (weights: Float64Array): Float64Array => {
    const sum = new Float64Array(rows[0].length);
    for (const [i, row] of rows.entries()) for (let k = 0; k < sum.length; k++) sum[k] += weights[i] * row[k];
    return sum;
  };
  const gradient = combineRows(targets);
  const direction = gradient.slice();
  const x = new Float64Array(gradient.length);
  let size = dot(gradient, gradient);
  for (let step = 0, enough = TOLERANCE * size; step < MOST_STEPS && size > enough; step++) {
    const image = combineRows(targets.map((_, i) => dot(rows[i], direction))).map(
      (value, k) => value + ridge * direction[k],
    );
    const length = size / dot(direction, image);
    for (let k = 0; k < x.length; k++) {
      x[k] += length * direction[k];
      gradient[k] -= length * image[k];
    }
    const before = size;
    size = dot(gradient, gradient);
    for (let k = 0; k < x.length; k++) direction[k] = gradient[k] + (size / before) * direction[k];
  }
  return x;
}

export interface Minimum {
  point: number[];
  value: number;
}

const TOLERANCE = 1e-9;
const MAX_ITERATIONS = 1000;

/** A local minimum by the downhill simplex method, from a simplex whose edges at `start` are `step` long. */
export function nelderMead(objective: (point: number[]) => number, start: number[], step: number): Minimum {
  const at = (point: number[]): Minimum => ({ point, value: objective(point) });
  const along = (from: number[], to: number[], t: number): Minimum =>
    at(from.map((x, axis) => x + t * (to[axis] - x)));
  const byValue = (a: Minimum, b: Minimum): number => a.value - b.value;

  let simplex = [at(start), ...start.map((x, axis) => at(start.with(axis, x + step)))].sort(byValue);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const best = simplex[0];
    if (simplex.every(({ point }) => point.every((x, axis) => Math.abs(x - best.point[axis]) < TOLERANCE)))
      break;

    const rest = simplex.slice(0, -1);
    const worst = simplex[rest.length];
    const centroid = start.map(
      (_, axis) => rest.reduce((sum, { point }) => sum + point[axis], 0) / rest.length,
    );
    const reflected = along(centroid, worst.point, -1);
    if (reflected.value < best.value) {
      const expanded = along(centroid, worst.point, -2);
      simplex = [...rest, expanded.value < reflected.value ? expanded : reflected];
    } else if (reflected.value < rest[rest.length - 1].value) {
      simplex = [...rest, reflected];
    } else {
      const contracted = along(centroid, worst.point, reflected.value < worst.value ? -0.5 : 0.5);
      simplex =
        contracted.value < Math.min(reflected.value, worst.value)
          ? [...rest, contracted]
          : [best, ...simplex.slice(1).map(({ point }) => along(best.point, point, 0.5))];
    }
    simplex.sort(byValue);
  }
  return simplex[0];
}

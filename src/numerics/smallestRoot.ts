import { bisect } from "./bisect.ts";
import { nelderMead } from "./nelderMead.ts";

/**
 * The first zero of a continuous function over a rising grid, or null. Wherever the function nears zero and
 * turns back, the turn is located, so a pair of roots between two grid points is found too.
 */
export function smallestRoot(f: (x: number) => number, grid: readonly number[]): number | null {
  const first = f(grid[0]);
  if (first === 0) return grid[0];
  const gap = (x: number): number => Math.sign(first) * f(x);
  const reached = (x: number): boolean => gap(x) <= 0;

  const gaps = [Math.abs(first)];
  for (let i = 1; i < grid.length; i++) {
    gaps.push(gap(grid[i]));
    if (gaps[i] <= 0) return bisect(reached, grid[i - 1], grid[i]);
    if (i >= 2 && gaps[i - 1] < gaps[i - 2] && gaps[i - 1] <= gaps[i]) {
      const inside = ([x]: number[]): number =>
        x > grid[i - 2] && x < grid[i] ? gap(x) : Number.POSITIVE_INFINITY;
      const turn = nelderMead(inside, [grid[i - 1]], (grid[i] - grid[i - 1]) / 2);
      if (turn.value <= 0) return bisect(reached, grid[i - 2], turn.point[0]);
    }
  }
  return null;
}

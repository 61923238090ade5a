import { dot } from "../../../numerics/linear/dot.ts";
import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { type PointStream, pointAt, sobolPoints } from "../../design/pointStream.ts";
import { alignWithSlope } from "./alignWithSlope.ts";

const KEPT_VALUES = 2 ** 17;
/** The scrambles take turns to give this many values. */
export const POINTS_PER_DRAW = 128;

/** Sums over one scramble, of y = value − origin. */
interface Sums {
  y: number;
  ySquared: number;
  xi: Float64Array;
  yXi: Float64Array;
}

/** Integrates one function on each of several scrambles of Sobol's sequence. The functions differ only slightly. */
export class SurrogateIntegral {
  /** The first values, as a sample of the cost's distribution. */
  readonly values: number[] = [];
  pointsPerScramble = 0;
  private readonly functions: ((xi: Float64Array) => number)[];
  private readonly draws: PointStream[];
  private readonly sums: Sums[];
  private readonly origin: number;
  private readonly align: (xi: Float64Array) => void;

  constructor(functions: ((xi: Float64Array) => number)[], map: SourceMap, seed: number) {
    const zeros = (): Float64Array => new Float64Array(map.dimension);
    this.functions = functions;
    this.draws = functions.map((_, k) => sobolPoints(map, seed, `integral ${k}`, 1));
    this.sums = functions.map(() => ({ y: 0, ySquared: 0, xi: zeros(), yXi: zeros() }));
    this.origin = functions[0](zeros());
    this.align = alignWithSlope(functions[0], map);
  }

  /** To a power of two, at least 128. */
  growTo(pointsPerScramble: number): void {
    for (; this.pointsPerScramble < pointsPerScramble; this.pointsPerScramble += POINTS_PER_DRAW) {
      for (const [k, sums] of this.sums.entries())
        this.add(sums, this.functions[k], this.draws[k](POINTS_PER_DRAW));
    }
  }

  /**
   * Each scramble's estimate of its function's mean. E[ξ] = 0, so the linear part is taken out, and with it the
   * error from the far tails; its slope comes from the other scrambles, which keeps the estimate unbiased.
   */
  means(): number[] {
    return this.sums.map((own) => {
      const slope = this.slope(this.sums.filter((other) => other !== own));
      return this.origin + (own.y - dot(slope, own.xi)) / this.pointsPerScramble;
    });
  }

  /** `slope` is E[(value − mean) · ξ]: the best linear fit. */
  moments(): { mean: number; variance: number; slope: Float64Array } {
    const centre = mean(this.means());
    const meanSquare = mean(this.sums.map(({ ySquared }) => ySquared)) / this.pointsPerScramble;
    const variance = Math.max(
      0,
      meanSquare - (mean(this.sums.map(({ y }) => y)) / this.pointsPerScramble) ** 2,
    );
    return { mean: centre, variance, slope: this.slope(this.sums) };
  }

  private slope(sums: Sums[]): Float64Array {
    const n = this.pointsPerScramble;
    return sums[0].xi.map((_, j) => mean(sums.map(({ y, xi, yXi }) => (yXi[j] - (y * xi[j]) / n) / n)));
  }

  private add(sums: Sums, integrand: (xi: Float64Array) => number, points: Float64Array): void {
    const dimension = sums.xi.length;
    for (let i = 0; i < POINTS_PER_DRAW; i++) {
      const xi = pointAt(points, dimension, i);
      this.align(xi);
      const value = integrand(xi);
      if (this.values.length < KEPT_VALUES) this.values.push(value);
      const y = value - this.origin;
      sums.y += y;
      sums.ySquared += y * y;
      for (let j = 0; j < dimension; j++) {
        sums.xi[j] += xi[j];
        sums.yXi[j] += y * xi[j];
      }
    }
  }
}

import { dot } from "../../../../numerics/linear/dot.ts";
import { SCRAMBLES } from "./cutsFit.ts";

/** A day's MW, with a cost there and its gradient in the MW. */
export interface Tangent {
  cost: number;
  gradient: Float64Array;
}

export interface SolvedDay {
  mw: Float64Array;
  exact: Tangent;
  /** Of the hourly planes, at the same MW. */
  bound: Tangent;
}

/** The highest planes are taken in three groups that end at these ranks. Each is wider than the last, as it tells less. */
const GROUP_ENDS = [1, 4, 16];
const NEAREST = GROUP_ENDS[GROUP_ENDS.length - 1];
const TERMS_PER_GROUP = 4;
const BLOCK = 4;

/**
 * The cost is convex in the whole day's MW, so each exact solve's duals give a plane below it that knows every
 * ramp and store. The highest plane at a new day still falls short, by a gap that these terms let a regression predict.
 */
export class DayPlanes {
  readonly size = 1 + TERMS_PER_GROUP * GROUP_ENDS.length;
  private readonly days: SolvedDay[];
  /** By block, then the intercept and each slope, then plane in the block. */
  private readonly packed: Float64Array;
  private readonly heights: Float64Array;
  private readonly boundIntercepts: number[];
  private readonly nearest = new Int32Array(NEAREST);
  private readonly meanGradient: Float64Array;
  /** The cost that a term of 1 stands for. */
  private readonly unit: number;

  /** Day i is of scramble i mod `SCRAMBLES`, and any seven scrambles must have more than `NEAREST` days. */
  constructor(days: SolvedDay[], unit: number) {
    const width = days[0].mw.length;
    this.days = days;
    this.heights = new Float64Array(BLOCK * Math.ceil(days.length / BLOCK));
    this.packed = new Float64Array(this.heights.length * (width + 1));
    for (const [i, { mw, exact }] of days.entries()) {
      const start = (i - (i % BLOCK)) * (width + 1) + (i % BLOCK);
      this.packed[start] = exact.cost - dot(exact.gradient, mw);
      for (let k = 0; k < width; k++) this.packed[start + BLOCK * (k + 1)] = exact.gradient[k];
    }
    this.boundIntercepts = days.map(({ mw, bound }) => bound.cost - dot(bound.gradient, mw));
    this.meanGradient = new Float64Array(width);
    this.unit = unit;
  }

  /** The multiplications in `moveTo`. */
  get work(): number {
    return this.packed.length;
  }

  /** Works out every plane's height at these MW, four at a time with their sums in registers. */
  moveTo(mw: Float64Array): void {
    const { packed, heights } = this;
    for (let first = 0, at = 0; first < heights.length; first += BLOCK) {
      let a = packed[at];
      let b = packed[at + 1];
      let c = packed[at + 2];
      let d = packed[at + 3];
      at += BLOCK;
      for (let k = 0; k < mw.length; k++, at += BLOCK) {
        const value = mw[k];
        a += packed[at] * value;
        b += packed[at + 1] * value;
        c += packed[at + 2] * value;
        d += packed[at + 3] * value;
      }
      heights[first] = a;
      heights[first + 1] = b;
      heights[first + 2] = c;
      heights[first + 3] = d;
    }
  }

  /** The terms at the MW of the last `moveTo`, from the planes of all days but one scramble's and the day `own`. */
  writeTerms(mw: Float64Array, bound: number, scramble: number, own: number, out: Float64Array): void {
    const { days, heights, nearest, meanGradient } = this;
    this.findHighest(scramble, own);
    this.guessGradient();
    const alongGuess = dot(meanGradient, mw);
    for (let group = 0, rank = 0; group < GROUP_ENDS.length; group++) {
      const unit = this.unit * (GROUP_ENDS[group] - rank);
      let above = 0;
      let wasAbove = 0;
      let curved = 0;
      let beyond = 0;
      for (; rank < GROUP_ENDS[group]; rank++) {
        const i = nearest[rank];
        const day = days[i];
        // How far the plane is above the hourly bound here, and was where it was solved.
        above += heights[i] - bound;
        wasAbove += day.exact.cost - day.bound.cost;
        // How much the hourly bound curves on the way from there, which the cost does too.
        curved += bound - this.boundIntercepts[i] - dot(day.bound.gradient, mw);
        // What that way costs at the guessed gradient beyond the plane's own. The trapezoid rule would take half.
        beyond += alongGuess - dot(meanGradient, day.mw) - (heights[i] - day.exact.cost);
      }
      const at = TERMS_PER_GROUP * group;
      out[at] = above / unit;
      out[at + 1] = wasAbove / unit;
      out[at + 2] = curved / unit;
      out[at + 3] = beyond / unit;
    }
    out[this.size - 1] = Math.max(0, out[0]);
  }

  /** By insertion, as few planes enter once the list is full. */
  private findHighest(scramble: number, own: number): void {
    const { days, heights, nearest } = this;
    let count = 0;
    let least = Number.NEGATIVE_INFINITY;
    for (let i = 0, end = days.length; i < end; i++) {
      if (heights[i] <= least || i === own || i % SCRAMBLES === scramble) continue;
      let place = count < NEAREST ? count++ : NEAREST - 1;
      for (; place > 0 && heights[nearest[place - 1]] < heights[i]; place--)
        nearest[place] = nearest[place - 1];
      nearest[place] = i;
      if (count === NEAREST) least = heights[nearest[NEAREST - 1]];
    }
  }

  /** The highest planes' slopes, weighted by the inverse of their rank. */
  private guessGradient(): void {
    const { days, nearest, meanGradient } = this;
    let total = 0;
    for (let rank = 1; rank <= NEAREST; rank++) total += 1 / rank;
    meanGradient.fill(0);
    for (let rank = 1; rank <= NEAREST; rank++) {
      const { gradient } = days[nearest[rank - 1]].exact;
      const weight = 1 / (rank * total);
      for (let k = 0; k < gradient.length; k++) meanGradient[k] += weight * gradient[k];
    }
  }
}

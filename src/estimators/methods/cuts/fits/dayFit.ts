import { fitRidge } from "../../../../numerics/linear/crossFitRidge.ts";
import { dot } from "../../../../numerics/linear/dot.ts";
import type { SourceMap } from "../../../../numerics/sourceMap.ts";
import { writeMwGradient } from "../../../surrogates/cuts/compileCuts.ts";
import type { CutPlanes } from "../../../surrogates/cuts/cutPlanes.ts";
import { PlaneEnvelope } from "../../../surrogates/cuts/planeEnvelope.ts";
import { evaluateRemainder, type Remainder } from "../../../surrogates/cuts/remainder.ts";
import { SCRAMBLES } from "./cutsFit.ts";
import { DayPlanes, type SolvedDay, type Tangent } from "./dayPlanes.ts";
import type { RemainderBasis } from "./remainderBasis.ts";
import { SourceRamps } from "./sourceRamps.ts";

/** Against terms of a size near 1. A tenth of it fits as well, and ten times it a little worse. */
const RIDGE = 0.3;

/** An exact solve at a random ξ. */
export interface Solved extends Tangent {
  xi: Float64Array;
}

/** What one scramble's days are predicted with. */
interface Weights {
  /** Without the day planes. */
  remainder: Remainder;
  ramps: Float64Array;
  /** With them, on the whole row. */
  all: Float64Array;
}

/**
 * Two closer fits to the cost where ramps or storage join the hours. The coarse one adds the sources' ramps to the
 * remainder, and is quick. The fine one adds the whole-day planes too, and looks at every one of them.
 * Solve i is of scramble i mod `SCRAMBLES`, and a scramble's fits owe neither a plane nor a weight to its solves.
 */
export class DayFit {
  private readonly map: SourceMap;
  private readonly basis: RemainderBasis;
  private readonly envelope: PlaneEnvelope;
  private readonly planes: DayPlanes;
  private readonly ramps: SourceRamps;
  private readonly weights: Weights[];
  private readonly mw: Float64Array;
  /** The basis, then the ramps' terms, then the planes'. */
  private readonly row: Float64Array;
  private readonly rampTerms: Float64Array;
  private readonly planeTerms: Float64Array;

  /** `missedCost` is about what the hourly surrogate misses, which is the size of the planes' gaps too. */
  constructor(
    map: SourceMap,
    hourly: CutPlanes,
    basis: RemainderBasis,
    solves: Solved[],
    missedCost: number,
  ) {
    this.map = map;
    this.basis = basis;
    this.envelope = new PlaneEnvelope(hourly);
    this.mw = new Float64Array(map.sources * map.hours);
    const ones = new Float64Array(map.hours).fill(1);
    const days = solves.map((exact): SolvedDay => {
      const bound = { cost: this.boundAt(exact.xi), gradient: new Float64Array(this.mw.length) };
      writeMwGradient(hourly, this.envelope.highest, ones, bound.gradient);
      return { mw: this.mw.slice(), exact, bound };
    });
    this.planes = new DayPlanes(days, missedCost);
    this.ramps = new SourceRamps(days, map.hours);
    this.row = new Float64Array(basis.size + this.ramps.size + this.planes.size);
    this.rampTerms = this.row.subarray(basis.size, basis.size + this.ramps.size);
    this.planeTerms = this.row.subarray(-this.planes.size);
    this.weights = this.fitWeights(solves);
  }

  /** The multiplications that `coarse` adds to those of the hourly planes, and the fine fit to those. */
  get work(): { coarse: number; fine: number } {
    return { coarse: 2 * this.ramps.size * this.map.hours, fine: this.planes.work };
  }

  coarse(xi: Float64Array, scramble: number): number {
    const bound = this.boundAt(xi);
    this.ramps.writeTerms(this.mw, this.rampTerms);
    return bound + this.coarseGap(xi, scramble);
  }

  both(xi: Float64Array, scramble: number): { coarse: number; fine: number } {
    const bound = this.startRow(xi);
    this.planes.writeTerms(this.mw, bound, scramble, -1, this.planeTerms);
    return {
      coarse: bound + this.coarseGap(xi, scramble),
      fine: bound + dot(this.weights[scramble].all, this.row),
    };
  }

  private coarseGap(xi: Float64Array, scramble: number): number {
    const { remainder, ramps } = this.weights[scramble];
    return evaluateRemainder(remainder, xi, this.envelope.hourlyCost) + dot(ramps, this.rampTerms);
  }

  /** A solve's own plane touches its cost, so it is left out of that solve's terms. */
  private fitWeights(solves: Solved[]): Weights[] {
    const sets = Array.from({ length: SCRAMBLES }, () => ({
      rows: [] as Float64Array[],
      gaps: [] as number[],
    }));
    for (const [i, { xi, cost }] of solves.entries()) {
      const bound = this.startRow(xi);
      for (const [scramble, { rows, gaps }] of sets.entries()) {
        if (scramble === i % SCRAMBLES) continue;
        this.planes.writeTerms(this.mw, bound, scramble, i, this.planeTerms);
        rows.push(this.row.slice());
        gaps.push(cost - bound);
      }
    }
    const { size } = this.basis;
    return sets.map(({ rows, gaps }) => {
      const [coarse, all] = fitRidge(rows, gaps, RIDGE, [size + this.ramps.size, this.row.length]);
      return {
        remainder: this.basis.combine(coarse),
        ramps: Float64Array.from(coarse.slice(size)),
        all: Float64Array.from(all),
      };
    });
  }

  private boundAt(xi: Float64Array): number {
    this.map.availableMw(xi, this.mw);
    return this.envelope.evaluate(this.mw);
  }

  /** Writes the terms that all scrambles share, and returns the hourly bound. */
  private startRow(xi: Float64Array): number {
    const bound = this.boundAt(xi);
    this.row.set(this.basis.evaluate(xi, this.envelope.hourlyCost));
    this.ramps.writeTerms(this.mw, this.rampTerms);
    this.planes.moveTo(this.mw);
    return bound;
  }
}

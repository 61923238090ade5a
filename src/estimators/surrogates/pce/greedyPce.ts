import { dot } from "../../../numerics/linear/dot.ts";
import { GrowingLeastSquares } from "../../../numerics/linear/growingLeastSquares.ts";
import { mean } from "../../../numerics/statistics/sampleMoments.ts";
import { candidateTerms } from "./candidateTerms.ts";
import { type Pce, type Term, termKey } from "./pce.ts";

/** Costs at points, and their gradients if they are known. Tables are by coordinate, then point. */
export interface Observations {
  coordinates: Float64Array[];
  costs: Float64Array;
  slopes: Float64Array[] | null;
}

/** A term's values at the points, and its derivative in each of its own coordinates. */
interface Column {
  term: Term;
  values: Float64Array;
  slopes: Float64Array[];
}

/**
 * Orthogonal matching pursuit, several terms a step, on Σ (cost error)² + slopeWeight · Σ |gradient error|².
 * Each step takes the candidates that best match what is still unexplained, then refits every coefficient.
 */
export class GreedyPce {
  private readonly columns: Column[] = [];
  private readonly tried = new Set<string>();
  private readonly leastSquares = new GrowingLeastSquares();
  private readonly hermiteColumns: Float64Array[][];
  private readonly scratch: Float64Array[] = [];
  private readonly centre: number;
  private readonly target: Observations;
  private readonly active: readonly number[];
  private readonly slopeWeight: number;

  constructor(observations: Observations, active: readonly number[], slopeWeight: number) {
    const { coordinates, costs, slopes } = observations;
    this.centre = mean(costs);
    this.target = {
      coordinates,
      costs: costs.map((cost) => cost - this.centre),
      slopes: slopeWeight > 0 ? slopes : null,
    };
    this.active = active;
    this.slopeWeight = slopeWeight;
    const ones = new Float64Array(costs.length).fill(1);
    this.hermiteColumns = coordinates.map((x) => [ones, x]);
    this.include([]);
  }

  /** Grows the expansion towards `size` terms. */
  growTo(size: number): Pce {
    if (size > this.columns.length) {
      const { residual, variances } = this.unexplained();
      const scored = candidateTerms(this.active, variances, 100 + 3 * size)
        .filter((term) => !this.tried.has(termKey(term)))
        .map((term) => {
          const column = this.column(term, this.scratch);
          return { term, gain: this.match(column, residual) ** 2 / this.inner(column, column) };
        })
        .filter(({ gain }) => gain > 0)
        .sort((a, b) => b.gain - a.gain);
      for (const { term } of scored.slice(0, size - this.columns.length)) this.include(term);
    }
    const coefficients = this.leastSquares.solve();
    coefficients[0] += this.centre;
    return { terms: this.columns.map(({ term }) => term), coefficients };
  }

  private include(term: Term): void {
    this.tried.add(termKey(term));
    const column = this.column(term, []);
    const products = this.columns.map((other) => this.inner(column, other));
    if (this.leastSquares.add(products, this.inner(column, column), this.match(column, this.target))) {
      this.columns.push(column);
    }
  }

  /** What the fit leaves of the observations, and the variance that it gives to each coordinate. */
  private unexplained(): { residual: Observations; variances: Float64Array } {
    const { coordinates } = this.target;
    const costs = this.target.costs.slice();
    const slopes = this.target.slopes?.map((slope) => slope.slice()) ?? null;
    const variances = new Float64Array(coordinates.length);
    for (const [t, coefficient] of this.leastSquares.solve().entries()) {
      const column = this.columns[t];
      subtract(costs, coefficient, column.values);
      for (const [k, [j]] of column.term.entries()) {
        variances[j] += coefficient ** 2;
        if (slopes) subtract(slopes[j], coefficient, column.slopes[k]);
      }
    }
    return { residual: { coordinates, costs, slopes }, variances };
  }

  private column(term: Term, buffers: Float64Array[]): Column {
    const product = (buffer: number, differentiated: number): Float64Array => {
      buffers[buffer] ??= new Float64Array(this.target.costs.length);
      const out = buffers[buffer].fill(differentiated < 0 ? 1 : Math.sqrt(term[differentiated][1]));
      for (const [k, [j, degree]] of term.entries()) {
        const factor = this.hermiteColumn(j, k === differentiated ? degree - 1 : degree);
        for (let i = 0; i < out.length; i++) out[i] *= factor[i];
      }
      return out;
    };
    return {
      term,
      values: product(0, -1),
      slopes: this.target.slopes ? term.map((_, k) => product(k + 1, k)) : [],
    };
  }

  private hermiteColumn(j: number, degree: number): Float64Array {
    const known = this.hermiteColumns[j];
    for (let k = known.length; k <= degree; k++) {
      known.push(
        known[1].map((x, i) => (x * known[k - 1][i] - Math.sqrt(k - 1) * known[k - 2][i]) / Math.sqrt(k)),
      );
    }
    return known[degree];
  }

  private inner(a: Column, b: Column): number {
    let sum = dot(a.values, b.values);
    for (let k = 0; k < a.slopes.length; k++) {
      for (let l = 0; l < b.slopes.length; l++) {
        if (a.term[k][0] === b.term[l][0]) sum += this.slopeWeight * dot(a.slopes[k], b.slopes[l]);
      }
    }
    return sum;
  }

  private match(column: Column, { costs, slopes }: Observations): number {
    let sum = dot(column.values, costs);
    if (slopes)
      for (const [k, [j]] of column.term.entries())
        sum += this.slopeWeight * dot(column.slopes[k], slopes[j]);
    return sum;
  }
}

function subtract(from: Float64Array, multiple: number, values: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= multiple * values[i];
}

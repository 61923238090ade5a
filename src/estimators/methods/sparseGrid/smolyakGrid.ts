import { GENZ_KEISTER, genzKeister } from "../../../numerics/sampling/genzKeister.ts";
import { hermite } from "../../../numerics/special/hermite.ts";
import type { Batch } from "../../design/solveBatches.ts";
import { type Pce, type Term, termKey, totalDegree } from "../../surrogates/pce/pce.ts";
import { PceSum } from "../../surrogates/pce/pceSum.ts";
import { countNewPoints, NEW_NODES, type RuleIndex } from "./smolyakIndices.ts";

/**
 * Costs on a union of nested tensor grids, and their pseudospectral projection (Conrad and Marzouk, 2013). Each
 * rule projects only on degrees whose products it integrates exactly, so no term aliases another.
 */
export class SmolyakGrid {
  /** Each tensor grid's new points in turn, with its first coordinate changing fastest. */
  readonly costs: number[] = [];
  private readonly starts = new Map<string, number>();
  private readonly dimension: number;

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  /** The solves that add these tensor grids. Every grid coarser than one of them must come before it. */
  add(indices: RuleIndex[]): Batch {
    let count = 0;
    for (const index of indices) {
      this.starts.set(termKey(index), this.costs.length + count);
      count += countNewPoints(index);
    }
    let [current, drawn] = [0, 0];
    const draw = (wanted: number): Float64Array => {
      const points = new Float64Array(wanted * this.dimension);
      for (let i = 0; i < wanted; i++, drawn++) {
        if (drawn === countNewPoints(indices[current])) [current, drawn] = [current + 1, 0];
        let rest = drawn;
        for (const [j, rule] of indices[current]) {
          points[i * this.dimension + j] = genzKeister(rule).nodes[newNode(rule, rest)];
          rest = Math.floor(rest / NEW_NODES[rule]);
        }
      }
      return points;
    };
    return { count, draw, kind: "exact", purpose: "design", takeCosts: (costs) => this.costs.push(...costs) };
  }

  /** What one tensor grid adds to the expansion, up to a total order: ⊗ (P_rule − P_{rule−1}) of its costs. */
  surplus(index: RuleIndex, order: number): Pce {
    if (index.length === 0) return { terms: [[]], coefficients: [this.costs[0]] };
    let tensor = this.tensorCosts(index);
    for (const [, rule] of index) tensor = transformFirstAxis(tensor, differenceMatrix(rule));
    const surplus: Pce = { terms: [], coefficients: [] };
    for (let flat = 0; flat < tensor.length; flat++) {
      const term: Term = [];
      let rest = flat;
      for (const [j, rule] of index) {
        const degrees = differenceMatrix(rule).length;
        if (rest % degrees > 0) term.push([j, rest % degrees]);
        rest = Math.floor(rest / degrees);
      }
      if (totalDegree(term) > order) continue;
      surplus.terms.push(term);
      surplus.coefficients.push(tensor[flat]);
    }
    return surplus;
  }

  project(indices: RuleIndex[], order: number): Pce {
    const sum = new PceSum();
    for (const index of indices) sum.add(this.surplus(index, order));
    return sum.pce();
  }

  /** Less the cost at the origin, which a difference ignores, so that its rounding does not reach the result. */
  private tensorCosts(index: RuleIndex): Float64Array {
    const strides = [1];
    for (const [k, [, rule]] of index.entries()) strides.push(strides[k] * GENZ_KEISTER[rule].size);
    const tensor = new Float64Array(strides[index.length]);
    const gather = (axis: number, coarser: RuleIndex, places: number[]): void => {
      if (axis === index.length) {
        const start = this.starts.get(termKey(coarser));
        if (start === undefined) throw new Error(`The tensor grid ${termKey(coarser)} was never added.`);
        for (let i = 0; i < places.length; i++) tensor[places[i]] = this.costs[start + i] - this.costs[0];
        return;
      }
      gather(axis + 1, coarser, places);
      for (let rule = 1; rule <= index[axis][1]; rule++) {
        const next: number[] = [];
        for (let node = 0; node < NEW_NODES[rule]; node++) {
          for (const place of places) next.push(place + newNode(rule, node) * strides[axis]);
        }
        gather(axis + 1, [...coarser, [index[axis][0], rule]], next);
      }
    };
    gather(0, [], [0]);
    return tensor;
  }
}

function newNode(rule: number, counter: number): number {
  return GENZ_KEISTER[rule - 1].size + (counter % NEW_NODES[rule]);
}

const differenceMatrices: Float64Array[][] = [];

/** P_rule − P_{rule−1}, by degree, then node. */
function differenceMatrix(rule: number): Float64Array[] {
  if (differenceMatrices[rule]) return differenceMatrices[rule];
  const degreeOf = (r: number): number => (GENZ_KEISTER[r].exactDegree - 1) / 2;
  const matrix = Array.from({ length: degreeOf(rule) + 1 }, () => new Float64Array(GENZ_KEISTER[rule].size));
  const psi = new Float64Array(matrix.length);
  for (const r of [rule, rule - 1]) {
    const { nodes, weights } = genzKeister(r);
    for (const [n, node] of nodes.entries()) {
      hermite(node, degreeOf(r), psi);
      for (let k = 0; k <= degreeOf(r); k++) matrix[k][n] += (r === rule ? 1 : -1) * weights[n] * psi[k];
    }
  }
  differenceMatrices[rule] = matrix;
  return matrix;
}

/** Applies the matrix along the fastest axis and makes that axis the slowest, so a pass over all restores their order. */
function transformFirstAxis(tensor: Float64Array, matrix: Float64Array[]): Float64Array {
  const nodes = matrix[0].length;
  const fibres = tensor.length / nodes;
  const out = new Float64Array(fibres * matrix.length);
  for (let k = 0; k < matrix.length; k++) {
    for (let fibre = 0; fibre < fibres; fibre++) {
      for (let n = 0; n < nodes; n++) out[k * fibres + fibre] += matrix[k][n] * tensor[fibre * nodes + n];
    }
  }
  return out;
}

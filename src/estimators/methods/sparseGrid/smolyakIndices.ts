import { GENZ_KEISTER } from "../../../numerics/sampling/genzKeister.ts";
import type { Term } from "../../surrogates/pce/pce.ts";

/** Names a tensor grid by [coordinate, rule] pairs. Every other coordinate has rule 0, the single node 0. */
export type RuleIndex = Term;

/** Level l needs degree 2l − 1, so a rule first appears at 1 + this level: 1, 3, 3, 9, 9, 9, 9, 9, 19 … nodes. */
const LEVELS_USED = GENZ_KEISTER.map((_, rule) =>
  rule === 0 ? 0 : (GENZ_KEISTER[rule - 1].exactDegree + 1) / 2,
);

export const NEW_NODES = GENZ_KEISTER.map(
  ({ size }, rule) => size - (rule === 0 ? 0 : GENZ_KEISTER[rule - 1].size),
);

export const MAX_LEVEL = (GENZ_KEISTER[GENZ_KEISTER.length - 1].exactDegree + 1) / 2;

/** The points of a tensor grid that no coarser one has. */
export function countNewPoints(index: RuleIndex): number {
  return index.reduce((product, [, rule]) => product * NEW_NODES[rule], 1);
}

/** The tensor grids of Smolyak's rule. Those of a lower level come first. */
export function smolyakIndices(coordinates: readonly number[], level: number): RuleIndex[] {
  const indices: RuleIndex[] = [];
  const extend = (index: RuleIndex, from: number, levelsLeft: number): void => {
    if (levelsLeft === 0) {
      indices.push(index);
      return;
    }
    for (let place = from; place < coordinates.length; place++) {
      for (let rule = 1; LEVELS_USED[rule] <= levelsLeft; rule++) {
        extend([...index, [coordinates[place], rule]], place + 1, levelsLeft - LEVELS_USED[rule]);
      }
    }
  };
  for (let levels = 0; levels < level; levels++) extend([], 0, levels);
  return indices;
}

/** The sum of the coefficients below x^level in (Σ_rule newNodes · x^levelsUsed)^dimension. */
export function countGridPoints(dimension: number, level: number): number {
  const counts = new Float64Array(level);
  counts[0] = 1;
  for (let j = 0; j < dimension; j++) {
    for (let used = level - 1; used > 0; used--) {
      for (let rule = 1; LEVELS_USED[rule] <= used; rule++) {
        counts[used] += NEW_NODES[rule] * counts[used - LEVELS_USED[rule]];
      }
    }
  }
  return counts.reduce((sum, count) => sum + count);
}

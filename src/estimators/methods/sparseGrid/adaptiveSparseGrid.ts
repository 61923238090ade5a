import { GENZ_KEISTER } from "../../../numerics/sampling/genzKeister.ts";
import { errorBar } from "../../statistics/pairedDifference.ts";
import { RiskTally } from "../../statistics/riskTally.ts";
import { residuals, ValidationSample } from "../../statistics/validationSample.ts";
import { compilePce } from "../../surrogates/pce/compilePce.ts";
import { stepped, termKey } from "../../surrogates/pce/pce.ts";
import { PceSum } from "../../surrogates/pce/pceSum.ts";
import type { Budget, Estimator, Setting } from "../estimator.ts";
import { projectionFindings } from "./projectionFindings.ts";
import { SmolyakGrid } from "./smolyakGrid.ts";
import { countNewPoints, type RuleIndex, smolyakIndices } from "./smolyakIndices.ts";

const GROWTH_PER_ROUND = 0.4;

/** The error bar comes from the validation solves, so they grow with the design. */
export function adaptiveValidation(solves: number): number {
  return Math.max(4, Math.min(2048, Math.floor(solves / 4)));
}

/** The origin and two points on each axis, with their validation. */
export function leastAdaptiveSolves(dimension: number): number {
  const design = 2 * dimension + 1;
  return design + Math.max(4, Math.min(2048, Math.ceil(design / 3)));
}

/**
 * Dimension-adaptive Smolyak projection (Gerstner and Griebel, 2003), many tensor grids a round. A grid may be
 * added once all those just coarser are in; it promises the least of their surpluses, per new point.
 */
export function adaptiveSparseGrid(budget: Budget, { map, active }: Setting): Estimator {
  const grid = new SmolyakGrid(map.dimension);
  const tally = new RiskTally(map.hours);
  const sample = new ValidationSample(map.dimension, budget.seed, tally);
  const sum = new PceSum();
  const surplusNorms = new Map<string, number>();
  let frontier: { index: RuleIndex; promise: number }[] = [];

  const absorb = (index: RuleIndex): void => {
    const surplus = grid.surplus(index, Number.POSITIVE_INFINITY);
    sum.add(surplus);
    surplusNorms.set(termKey(index), Math.sqrt(surplus.coefficients.reduce((total, c) => total + c * c, 0)));
    if (index.length === 0) return;
    for (const j of active) {
      const finer = stepped(index, j, 1);
      if (finer.some(([, rule]) => rule === GENZ_KEISTER.length)) continue;
      const norms = finer.map(([k]) => surplusNorms.get(termKey(stepped(finer, k, -1))));
      if (norms.every((norm) => norm !== undefined)) {
        frontier.push({ index: finer, promise: Math.min(...norms) / countNewPoints(finer) });
      }
    }
  };

  const mostValidation = adaptiveValidation(budget.solves);
  const validationFor = (design: number): number =>
    Math.min(
      mostValidation,
      budget.tolerance === null ? mostValidation : Math.max(128, Math.ceil(design / 3)),
    );

  const takeMostPromising = (): RuleIndex[] => {
    const left = budget.solves - mostValidation - grid.costs.length;
    let room = Math.min(left, Math.max(64, GROWTH_PER_ROUND * grid.costs.length));
    const taken = new Set<RuleIndex>();
    for (const { index } of frontier.sort((a, b) => b.promise - a.promise)) {
      if (countNewPoints(index) > (taken.size === 0 ? left : room)) continue;
      room -= countNewPoints(index);
      taken.add(index);
    }
    frontier = frontier.filter(({ index }) => !taken.has(index));
    return [...taken];
  };

  const meetsTolerance = (): boolean => {
    if (budget.tolerance === null) return false;
    const pce = sum.pce();
    const deviations = residuals(sample.judge(compilePce(pce, map.dimension).evaluate, pce.coefficients[0]));
    return errorBar({ deviations, unpairedError: 0 }) <= budget.tolerance * Math.abs(pce.coefficients[0]);
  };

  let added = smolyakIndices(active, 2);
  return {
    opening: [grid.add(added), sample.growTo(validationFor(2 * active.length + 1))],
    async finish(solve) {
      while (added.length > 0) {
        for (const index of added) absorb(index);
        if (meetsTolerance()) break;
        added = takeMostPromising();
        const design = grid.add(added);
        const validation =
          added.length > 0 ? validationFor(grid.costs.length + design.count) : mostValidation;
        await solve([design, sample.growTo(validation)]);
      }
      return projectionFindings(sum.pce(), map, { sample, tally, seed: budget.seed });
    },
  };
}

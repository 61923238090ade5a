import type { Point } from "../master/master.ts";
import { type Choice, nearestSchedules, type Schedules } from "../rules/choice.ts";
import { ON, statusIndex, toSchedules, toStatuses } from "../rules/statuses.ts";
import type { Candidates } from "./candidates.ts";
import type { CutMaster } from "./cutMaster.ts";
import type { Standing } from "./standing.ts";

export interface Search {
  choice: Choice;
  cuts: CutMaster;
  candidates: Candidates;
  standing: Standing;
}

/**
 * The fractions from which a unit is rounded to on, tried until one is feasible. A unit that is on too long costs a
 * little, and one that is missing may cost the penalty.
 */
const LEAST_ON = [0.05, 0.5, -1];
/** A narrow MIP holds a status only if the relaxation also has it for this many hours on either side. */
const STEADY_HOURS = 2;
/** No MIP after this many is narrow. */
const NARROW_ROUNDS = 4;
/** Of a MIP's last solutions, to cut at. */
const KEPT_SOLUTIONS = 3;
/** Limits on nodes, unlike limits on time, give the same answer on every run. */
const FIRST_NODES = 100;
/** The factor by which the limit rises whenever a whole MIP reaches it. */
const NODE_GROWTH = 4;
/** Shares of the gap: to which a narrow MIP is solved, and a whole one whose cuts may leave the rest. */
const NARROW_SHARE = 0.3;
const CUT_SHARE = 0.7;
/** With no cuts to leave room for, all but what rounding may take. */
const EXACT_SHARE = 0.99;

/**
 * Improves the standing until it is proven, out of time, or at the limit of the solver's tolerances. Each round cuts the
 * relaxation for a bound, solves the MIP for a candidate, prices it on every scenario, and learns from the prices.
 * The first MIPs are narrow: they keep to the relaxation, and prove nothing. Returns false if no commitment is feasible.
 */
export async function search(parts: Search): Promise<boolean> {
  const { choice, cuts, candidates, standing } = parts;
  let relaxed = cuts.relax(standing);
  if (relaxed === "infeasible") return false;
  if (standing.isProven) return true;
  const fractions = relaxed?.columns;
  let rounded: Schedules = [];
  for (const leastOn of LEAST_ON) {
    rounded = nearestSchedules(
      choice,
      (u, hour) => (fractions?.[statusIndex(choice.model, ON, u, hour)] ?? 1) - leastOn,
    );
    if (await candidates.survey(rounded)) break;
  }

  let isNarrow = true;
  for (let round = 1, nodes = FIRST_NODES; !standing.isOver; round++) {
    relaxed = cuts.relax(standing);
    if (relaxed === "infeasible") return false;
    if (standing.isOver) break;
    const near = isNarrow ? relaxed : null;
    const nodeLimit = near || !cuts.isExact ? nodes : undefined;
    const { points, bound, isComplete } = solveInteger(
      parts,
      near,
      standing.best?.schedules ?? rounded,
      nodeLimit,
    );
    if (!near && bound === Infinity && !standing.best) return false;
    if (!near && bound < Infinity) standing.raiseBound(bound);
    const objective = points.at(-1)?.objective ?? Infinity;
    // Where even the cuts put a narrow candidate beyond the gap, pricing it would be wasted.
    if (
      near &&
      round > 1 &&
      standing.best &&
      !cuts.isExact &&
      objective - standing.lowerBound > standing.allowance(standing.best.cost)
    ) {
      isNarrow = false;
      continue;
    }
    const { hasLearnt, error } = await learnFrom(parts, points, round > 1);
    if (!near && isComplete && !hasLearnt) break;
    if (!near && !isComplete) nodes *= NODE_GROWTH;
    isNarrow &&=
      hasLearnt && error > NARROW_SHARE * standing.allowance(standing.lowerBound) && round < NARROW_ROUNDS;
  }
  if (!standing.best) await candidates.price(rounded);
  return true;
}

/** Prices a MIP's last solution. `error` is how much more it costs than the master problem held. */
async function learnFrom(
  { choice, cuts, candidates, standing }: Search,
  points: Point[],
  mayHold: boolean,
): Promise<{ hasLearnt: boolean; error: number }> {
  const last = points.at(-1);
  if (!last) return { hasLearnt: false, error: 0 };
  const schedules = toSchedules(choice.model, last.columns);
  const isNew = !candidates.has(schedules);
  const builds = cuts.builds;
  const cost = await candidates.price(schedules);
  if (standing.isOver) return { hasLearnt: isNew, error: 0 };
  const wasCutOff = cuts.builds === builds ? points.map((point) => cuts.cutOff(point)) : [];
  if (cost === null) cuts.holdEmptyDay();
  else if (mayHold) cuts.holdWorst(standing.allowance(cost));
  const hasLearnt = isNew || cuts.builds > builds || wasCutOff.includes(true);
  return { hasLearnt, error: (cost ?? Infinity) - last.objective };
}

function solveInteger(
  { choice, cuts, standing }: Search,
  near: Point | null,
  start: Schedules,
  nodes: number | undefined,
): { points: Point[]; bound: number; isComplete: boolean } {
  const { model } = choice;
  const share = cuts.isExact ? EXACT_SHARE : CUT_SHARE;
  const points: Point[] = [];
  const outcome = cuts.master.solveInteger({
    seconds: standing.secondsLeft,
    gap: standing.gap * (near ? NARROW_SHARE : share),
    nodes,
    start: toStatuses(model, start),
    held: near ? steadyStatuses(choice, near, start) : undefined,
    onSolution(point) {
      if (points.push(point) > KEPT_SOLUTIONS) points.shift();
      if (cuts.isExact && !cuts.master.breaksLineLimits(point))
        standing.preview({ schedules: toSchedules(model, point.columns), cost: point.objective });
    },
    onBound(bound) {
      if (!near && bound < (standing.best?.cost ?? Infinity)) standing.raiseBound(bound);
      const objective = points.at(-1)?.objective;
      const enough = near && !cuts.isExact ? NARROW_SHARE : share;
      return (
        standing.isProven ||
        (objective !== undefined && objective - standing.lowerBound <= enough * standing.allowance(objective))
      );
    },
  });
  return { points, ...outcome };
}

/** The statuses on which the relaxation and a commitment agree, in that hour and those around it. */
function steadyStatuses({ model }: Choice, relaxed: Point, schedules: Schedules): Map<number, number> {
  const held = new Map<number, number>();
  for (const [u, schedule] of schedules.entries()) {
    for (const [hour, on] of schedule.entries()) {
      const [from, to] = [Math.max(0, hour - STEADY_HOURS), Math.min(model.hours, hour + STEADY_HOURS + 1)];
      const around = relaxed.columns.subarray(statusIndex(model, ON, u, from), statusIndex(model, ON, u, to));
      if (around.every((value) => Math.abs(value - Number(on)) < 1e-6))
        held.set(statusIndex(model, ON, u, hour), Number(on));
    }
  }
  return held;
}

import type { CostCurve } from "../../problem/grid.ts";
import { gridError } from "../../problem/requirements.ts";

/** How far a slope may fall, as a share of the curve's steepest, and still be rounding. Tables are printed to few digits. */
const TABLE_NOISE = 1e-3;
const ARITHMETIC_NOISE = 1e-9;
/** HiGHS refuses coefficients from here on. */
const MAX_SLOPE = 1e15;

/** One piece of a convex cost: cost per hour = intercept + slope·p from `fromMw` to `toMw`, which may be infinite. */
export interface CostSegment {
  fromMw: number;
  toMw: number;
  slope: number;
  intercept: number;
}

/** At least one segment, from `minMw` to `maxMw`, with rising slopes. */
export function convexCost(
  curve: CostCurve,
  minMw: number,
  maxMw: number,
  chordCount: number,
  name: string,
): CostSegment[] {
  const isTable = curve.kind === "piecewise";
  const pieces = isTable
    ? tableSegments(curve.mw, curve.costPerHour, name)
    : polynomialSegments(curve.coefficients, minMw, maxMw, chordCount, name);
  pieces[0].fromMw = -Infinity;
  pieces[pieces.length - 1].toMw = Infinity;
  const segments = clipCost(pieces, minMw, maxMw);
  const steepest = segments.reduce((most, { slope }) => Math.max(most, Math.abs(slope)), 0);
  const noise = (isTable ? TABLE_NOISE : ARITHMETIC_NOISE) * steepest;
  let highest = -Infinity;
  for (const { slope, intercept, fromMw } of segments) {
    if (!(Math.abs(slope) < MAX_SLOPE && Number.isFinite(intercept)))
      throw gridError(`${name} has a cost too large to model`);
    if (slope < highest - noise) {
      const fall = `from ${Number(highest.toPrecision(6))} to ${Number(slope.toPrecision(6))}`;
      throw gridError(`${name} has a non-convex cost: its marginal cost falls ${fall} at ${fromMw} MW`);
    }
    highest = Math.max(highest, slope);
  }
  return lowerHull(segments);
}

/** The part of a curve from `minMw` to `maxMw`. A single point is one segment of no length. */
export function clipCost(segments: CostSegment[], minMw: number, maxMw: number): CostSegment[] {
  const inside = segments.filter(({ fromMw, toMw }) => fromMw < maxMw && toMw > minMw);
  if (inside.length === 0)
    inside.push(segments.find(({ toMw }) => toMw >= minMw) ?? segments[segments.length - 1]);
  return inside.map(({ fromMw, toMw, slope, intercept }, k) => ({
    fromMw: k === 0 ? minMw : fromMw,
    toMw: k === inside.length - 1 ? maxMw : toMw,
    slope,
    intercept,
  }));
}

export function costAt(segments: CostSegment[], mw: number): number {
  let cost = -Infinity;
  for (const { slope, intercept } of segments) cost = Math.max(cost, intercept + slope * mw);
  return cost;
}

function tableSegments(mw: number[], costPerHour: number[], name: string): CostSegment[] {
  if (mw.length === 0 || mw.length !== costPerHour.length)
    throw gridError(`${name} has an incomplete cost table`);
  const segments: CostSegment[] = [];
  for (let k = 1; k < mw.length; k++) {
    if (mw[k] === mw[k - 1] && costPerHour[k] === costPerHour[k - 1]) continue;
    if (!(mw[k] > mw[k - 1]))
      throw gridError(`${name} has a cost table whose MW do not increase, at point ${k + 1}`);
    const slope = (costPerHour[k] - costPerHour[k - 1]) / (mw[k] - mw[k - 1]);
    segments.push({
      fromMw: mw[k - 1],
      toMw: mw[k],
      slope,
      intercept: costPerHour[k - 1] - slope * mw[k - 1],
    });
  }
  return segments.length > 0 ? segments : [straight(0, costPerHour[0])];
}

function polynomialSegments(
  coefficients: number[],
  minMw: number,
  maxMw: number,
  chordCount: number,
  name: string,
): CostSegment[] {
  const degree = coefficients.findLastIndex((coefficient) => coefficient !== 0);
  const valueAt = (mw: number): number =>
    coefficients.reduceRight((sum, coefficient) => sum * mw + coefficient, 0);
  if (degree <= 1) return [straight(coefficients[1] ?? 0, coefficients[0] ?? 0)];
  if (minMw === maxMw) return [straight(0, valueAt(minMw))];
  if (!Number.isFinite(maxMw - minMw)) {
    throw gridError(`${name} has a curved cost and an unbounded output: chords need a finite Pmin and Pmax`);
  }
  if (degree === 2 && coefficients[2] < 0) {
    throw gridError(`${name} has a non-convex cost: its quadratic coefficient is ${coefficients[2]}`);
  }
  const endMw = (k: number): number => minMw + ((maxMw - minMw) * k) / chordCount;
  return Array.from({ length: chordCount }, (_, k) => {
    const [fromMw, toMw] = [endMw(k), endMw(k + 1)];
    // (bⁿ − aⁿ)/(b − a) by its recurrence, since differencing costs would drown a short chord in rounding.
    let slope = 0;
    for (let n = 1, quotient = 1; n <= degree; quotient = quotient * toMw + fromMw ** n, n++) {
      slope += coefficients[n] * quotient;
    }
    return { fromMw, toMw, slope, intercept: valueAt(fromMw) - slope * fromMw };
  });
}

function straight(slope: number, intercept: number): CostSegment {
  return { fromMw: -Infinity, toMw: Infinity, slope, intercept };
}

/** Replaces neighbours whose slopes do not rise by the chord over both. */
function lowerHull(segments: CostSegment[]): CostSegment[] {
  const hull: CostSegment[] = [];
  for (let right of segments) {
    while (hull.length > 0 && hull[hull.length - 1].slope >= right.slope) {
      const left = hull.pop() as CostSegment;
      const [leftMw, rightMw] = [left.toMw - left.fromMw, right.toMw - right.fromMw];
      const rightShare = rightMw === Infinity ? 1 : rightMw / (leftMw + rightMw || 1);
      const slope = left.slope + rightShare * (right.slope - left.slope);
      const pivotMw = Number.isFinite(left.fromMw) ? left.fromMw : left.toMw;
      right = {
        fromMw: left.fromMw,
        toMw: right.toMw,
        slope,
        intercept: left.intercept + (left.slope - slope) * pivotMw,
      };
    }
    hull.push(right);
  }
  return hull;
}

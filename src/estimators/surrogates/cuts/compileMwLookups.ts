import { dot } from "../../../numerics/linear/dot.ts";
import { ridgeByGradients } from "../../../numerics/linear/ridgeByGradients.ts";
import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { mean, rootMeanSquare } from "../../../numerics/statistics/sampleMoments.ts";
import type { CostFunction } from "../../design/costFunction.ts";
import { pointAt, sobolPoints } from "../../design/pointStream.ts";
import { writeMwGradient } from "./compileCuts.ts";
import type { CutPlanes } from "./cutPlanes.ts";
import { mwDomain } from "./mwDomain.ts";
import { PlaneEnvelope } from "./planeEnvelope.ts";
import { evaluateRemainder, type Remainder } from "./remainder.ts";

const FITTED_POINTS = 1024;
/** Against columns of mean square 1. It keeps the fit from leaning on shapes that the model hardly has and real days do. */
const RIDGE_PER_POINT = 0.05;

/** A cuts surrogate at points of MW. Planes and hinges are functions of MW already; only the terms in ξ must be restated. */
export function compileMwLookups(
  planes: CutPlanes,
  remainder: Remainder,
  map: SourceMap,
): CostFunction & { extrapolates(points: Float64Array): boolean[] } {
  const width = map.sources * map.hours;
  const envelope = new PlaneEnvelope(planes);
  const { constant, slopes } = linearInMw(Float64Array.from(remainder.linear), map);
  const hinges = { ...remainder, constant: remainder.constant + constant, linear: [] };
  const noXi = new Float64Array();
  const byBound = new Float64Array(map.hours);
  const each = (points: Float64Array): Float64Array[] =>
    Array.from({ length: points.length / width }, (_, i) => pointAt(points, width, i));
  const isInside = mwDomain(map);
  return {
    evaluate: (points) =>
      Float64Array.from(
        each(points),
        (mw) =>
          envelope.evaluate(mw) + evaluateRemainder(hinges, noXi, envelope.hourlyCost) + dot(slopes, mw),
      ),
    gradient(points) {
      const gradients = new Float64Array(points.length);
      for (const [i, mw] of each(points).entries()) {
        const gradient = pointAt(gradients, width, i);
        envelope.evaluate(mw);
        evaluateRemainder(hinges, noXi, envelope.hourlyCost, byBound.fill(1));
        writeMwGradient(planes, envelope.highest, byBound, gradient);
        for (let k = 0; k < width; k++) gradient[k] += slopes[k];
      }
      return gradients;
    },
    extrapolates: (points) => each(points).map((mw) => !isInside(mw)),
  };
}

/** The linear function of MW that is nearest to `linear` · ξ over the model's days. MW do not determine ξ. */
function linearInMw(linear: Float64Array, map: SourceMap): { constant: number; slopes: Float64Array } {
  const { dimension, sources, hours } = map;
  if (linear.every((weight) => weight === 0))
    return { constant: 0, slopes: new Float64Array(sources * hours) };
  const points = sobolPoints(map, 1, "linear in MW", 1)(FITTED_POINTS);
  const targets = new Float64Array(FITTED_POINTS).map((_, i) => dot(linear, pointAt(points, dimension, i)));
  const days = Array.from(targets, (_, i) => {
    const mw = new Float64Array(sources * hours);
    map.availableMw(pointAt(points, dimension, i), mw);
    return mw;
  });
  const centres = days[0].map((_, k) => mean(days.map((mw) => mw[k])));
  const deviations = days.map((mw) => mw.map((value, k) => value - centres[k]));
  // One unit for all of a source's hours, so that an hour that hardly moves gets no steep slope.
  const unitsMw = Array.from(
    { length: sources },
    (_, s) => rootMeanSquare(deviations.map((day) => rootMeanSquare(pointAt(day, hours, s)))) || 1,
  );
  const inUnits = (value: number, k: number): number => value / unitsMw[Math.floor(k / hours)];
  const rows = deviations.map((day) => day.map(inUnits));
  const slopes = ridgeByGradients(rows, targets, RIDGE_PER_POINT * FITTED_POINTS).map(inUnits);
  return { constant: mean(targets) - dot(slopes, centres), slopes };
}

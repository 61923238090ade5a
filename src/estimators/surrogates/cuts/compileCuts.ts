import type { SourceMap } from "../../../numerics/sourceMap.ts";
import type { CostFunction } from "../../design/costFunction.ts";
import { countPoints, pointAt } from "../../design/pointStream.ts";
import type { CutPlanes } from "./cutPlanes.ts";
import { CutsBound } from "./cutsBound.ts";
import { evaluateRemainder, type Remainder } from "./remainder.ts";

export function compileCuts(planes: CutPlanes, remainder: Remainder, map: SourceMap): CostFunction {
  const { dimension, sources, hours } = map;
  const bound = new CutsBound(planes, map);
  const byBound = new Float64Array(hours);
  const byMw = new Float64Array(sources * hours);
  return {
    evaluate: (points) =>
      new Float64Array(countPoints(points, dimension)).map((_, i) =>
        bound.plus(remainder, pointAt(points, dimension, i)),
      ),
    gradient(points) {
      const gradients = new Float64Array(points.length);
      for (let i = 0; i * dimension < points.length; i++) {
        const [xi, gradient] = [pointAt(points, dimension, i), pointAt(gradients, dimension, i)];
        bound.at(xi);
        evaluateRemainder(remainder, xi, bound.envelope.hourlyCost, byBound.fill(1));
        writeMwGradient(planes, bound.envelope.highest, byBound, byMw);
        map.pullBack(xi, byMw, gradient);
        for (let j = 0; j < dimension; j++) gradient[j] += remainder.linear[j];
      }
      return gradients;
    },
  };
}

/** The chain rule from each hour's bound to the MW, through that hour's highest plane. */
export function writeMwGradient(
  planes: CutPlanes,
  highest: Int32Array,
  byBound: Float64Array,
  out: Float64Array,
): void {
  const hours = highest.length;
  for (let hour = 0; hour < hours; hour++) {
    const plane = planes.byHour[hour][highest[hour]];
    for (let s = 0; s < planes.farms; s++) out[s * hours + hour] = byBound[hour] * plane[1 + s];
  }
}

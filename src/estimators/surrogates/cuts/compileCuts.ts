import type { SourceMap } from "../../../numerics/sourceMap.ts";
import type { CostFunction } from "../../design/costFunction.ts";
import { countPoints, pointAt } from "../../design/pointStream.ts";
import type { CutPlanes } from "./cutPlanes.ts";
import { CutsBound } from "./cutsBound.ts";
import { evaluateRemainder, type Remainder } from "./remainder.ts";

export function compileCuts(planes: CutPlanes, remainder: Remainder, wind: SourceMap): CostFunction {
  const { dimension, sources, hours } = wind;
  const bound = new CutsBound(planes, wind);
  const byBound = new Float64Array(hours);
  const byWind = new Float64Array(sources * hours);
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
        for (let hour = 0; hour < hours; hour++) {
          const plane = planes.byHour[hour][bound.envelope.highest[hour]];
          for (let f = 0; f < sources; f++) byWind[f * hours + hour] = byBound[hour] * plane[1 + f];
        }
        wind.pullBack(xi, byWind, gradient);
        for (let j = 0; j < dimension; j++) gradient[j] += remainder.linear[j];
      }
      return gradients;
    },
  };
}

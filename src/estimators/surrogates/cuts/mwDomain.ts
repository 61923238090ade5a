import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { sobolPoints } from "../../design/pointStream.ts";

/** As wide as the solves that found the planes, which reaches about 5 standard deviations. */
const SPREAD = 1.5;
const POINTS = 1024;
/** Of a source's highest MW, so that a rounded value is not flagged. */
const SLACK = 1e-3;

/**
 * Whether a point of MW is like the days that a surrogate was built on: each source within the range that it takes in
 * that hour, and with no step from one hour to the next above its largest, as ramps then cost what no solve has shown.
 */
export function mwDomain(map: SourceMap): (mw: Float64Array) => boolean {
  const { sources, hours } = map;
  const least = new Float64Array(sources * hours).fill(Number.POSITIVE_INFINITY);
  const most = least.map((value) => -value);
  const largestStep = new Float64Array(sources);
  const stepAt = (mw: Float64Array, k: number): number => (k % hours === 0 ? 0 : Math.abs(mw[k] - mw[k - 1]));
  const draw = sobolPoints(map, 1, "MW domain", 1);
  const points =
    map.scenarios?.xi.map((xi) => Float64Array.of(xi)) ??
    Array.from({ length: POINTS }, () => draw(1).map((x) => SPREAD * x));
  const day = new Float64Array(sources * hours);
  for (const xi of points) {
    map.availableMw(xi, day);
    for (let k = 0; k < day.length; k++) {
      const s = Math.floor(k / hours);
      least[k] = Math.min(least[k], day[k]);
      most[k] = Math.max(most[k], day[k]);
      largestStep[s] = Math.max(largestStep[s], stepAt(day, k));
    }
  }
  const slackMw = largestStep.map((_, s) => SLACK * Math.max(...most.subarray(s * hours, (s + 1) * hours)));
  return (mw) =>
    mw.every((value, k) => {
      const s = Math.floor(k / hours);
      return Math.max(least[k] - value, value - most[k], stepAt(mw, k) - largestStep[s]) <= slackMw[s];
    });
}

import type { CostCurve } from "../problem/grid.ts";

/** The cost per hour at `mw`: the lowest chord between the curve's points from `minMw` to `maxMw`. */
export function curveCost(
  curve: CostCurve,
  minMw: number,
  maxMw: number,
  chords: number,
  mw: number,
): number {
  if (curve.kind === "polynomial") {
    const exact = (at: number): number =>
      curve.coefficients.reduce((sum, c, k) => sum + (c && c * at ** k), 0);
    if (minMw === maxMw || !curve.coefficients.slice(2).some(Boolean)) return exact(mw);
    const width = (maxMw - minMw) / chords;
    const left = minMw + width * Math.min(chords - 1, Math.max(0, Math.floor((mw - minMw) / width)));
    return exact(left) + ((mw - left) * (exact(left + width) - exact(left))) / width;
  }
  // A table may repeat a point, and no line runs through one point twice.
  const last = curve.mw.indexOf(curve.mw[curve.mw.length - 1]);
  const extended = (at: number): number => {
    if (last === 0) return curve.costPerHour[0];
    const inside = Math.max(at, curve.mw[0]);
    const k = Math.min(
      last - 1,
      curve.mw.findLastIndex((point) => point <= inside),
    );
    const [from, to] = [curve.costPerHour[k], curve.costPerHour[k + 1]];
    return from + ((at - curve.mw[k]) * (to - from)) / (curve.mw[k + 1] - curve.mw[k]);
  };
  const points = [minMw, ...curve.mw.filter((at) => at > minMw && at < maxMw), maxMw].filter(Number.isFinite);
  let lowest = extended(mw);
  for (const left of points.filter((at) => at < mw)) {
    for (const right of points.filter((at) => at > mw))
      lowest = Math.min(
        lowest,
        (extended(left) * (right - mw) + extended(right) * (mw - left)) / (right - left),
      );
  }
  return lowest;
}

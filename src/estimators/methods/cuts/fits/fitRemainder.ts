import { crossFitRidge } from "../../../../numerics/linear/crossFitRidge.ts";
import type { SourceMap } from "../../../../numerics/sourceMap.ts";
import { type PointStream, sobolPoints } from "../../../design/pointStream.ts";
import type { CutsBound } from "../../../surrogates/cuts/cutsBound.ts";
import type { Remainder } from "../../../surrogates/cuts/remainder.ts";
import { SCRAMBLES } from "./cutsFit.ts";
import { RemainderBasis } from "./remainderBasis.ts";

const MAX_FITTED_POINTS = 4096;
const HINGE_PLACING_POINTS = 128;

export interface RemainderFit {
  basis: RemainderBasis;
  remainder: Remainder;
  /** For each scramble, a remainder that was fitted without it. */
  without: Remainder[];
  /** At each exact solve: the bound plus the remainder that was fitted without it. */
  predicted: number[];
}

/** `redraw` gives the points of `costs` again, from the first. */
export function fitRemainder(
  bound: CutsBound,
  map: SourceMap,
  costs: number[],
  redraw: () => PointStream,
): RemainderFit {
  const hourlyAt = (xi: Float64Array): Float64Array => {
    bound.at(xi);
    return bound.envelope.hourlyCost.slice();
  };
  const placing = sobolPoints(map, 1, "hinges", 1);
  const basis = new RemainderBasis(
    map,
    Array.from({ length: HINGE_PLACING_POINTS }, () => hourlyAt(placing(1))),
  );

  const rows: Float64Array[] = [];
  const fittedPoints = redraw();
  const gaps = costs.slice(0, MAX_FITTED_POINTS).map((cost) => {
    const xi = fittedPoints(1);
    const gap = cost - bound.at(xi);
    rows.push(basis.evaluate(xi, bound.envelope.hourlyCost));
    return gap;
  });
  const fits = crossFitRidge(rows, gaps, SCRAMBLES);
  const without = fits.without.map((coefficients) => basis.combine(coefficients));
  const allPoints = redraw();
  return {
    basis,
    remainder: basis.combine(fits.all),
    without,
    predicted: costs.map((_, i) => bound.plus(without[i % SCRAMBLES], allPoints(1))),
  };
}

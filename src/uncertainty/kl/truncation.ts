import { UserError } from "../../userError.ts";
import type { KlModel } from "./klModel.ts";

/** At most one of the two. With neither, the modes kept hold 95% of the variance. */
export interface Truncation {
  modes?: number;
  varianceFraction?: number;
}

const DEFAULT_VARIANCE_FRACTION = 0.95;
/** So that rounding noise in the spectrum never adds a mode, at a fraction of 1 above all. */
const FRACTION_TOLERANCE = 1e-12;

/** Entry k is the share of the variance that the first k + 1 modes hold. */
export function cumulativeVarianceFractions(spectrum: readonly number[]): number[] {
  const total = spectrum.reduce((sum, eigenvalue) => sum + eigenvalue, 0);
  let held = 0;
  return spectrum.map((eigenvalue) => {
    held += eigenvalue;
    return total > 0 ? held / total : 1;
  });
}

/** Keeps the leading modes of an expansion that has one mode for each entry of `spectrum`. */
export function truncateKlModel(
  { meanLogSpeed, margins, spectrum, modes }: Omit<KlModel, "eigenvalues" | "varianceFraction">,
  truncation: Truncation,
): KlModel {
  const fractions = cumulativeVarianceFractions(spectrum);
  const kept = countKeptModes(fractions, truncation);
  return {
    meanLogSpeed,
    ...(margins && { margins }),
    eigenvalues: spectrum.slice(0, kept),
    modes: modes.slice(0, kept),
    spectrum,
    varianceFraction: fractions[kept - 1],
  };
}

function countKeptModes(fractions: number[], truncation: Truncation): number {
  const wanted = wantedVarianceFraction(truncation);
  const { modes } = truncation;
  if (modes === undefined)
    return fractions.findIndex((fraction) => fraction >= wanted - FRACTION_TOLERANCE) + 1;
  if (Number.isInteger(modes) && modes >= 1 && modes <= fractions.length) return modes;
  throw new UserError(
    `modes must be a whole number from 1 to ${fractions.length}, the number of hours, not ${modes}.`,
    { field: "modes" },
  );
}

export function wantedVarianceFraction({ modes, varianceFraction }: Truncation): number {
  if (modes !== undefined && varianceFraction !== undefined) {
    throw new UserError("Give modes or varianceFraction, not both.", { field: "modes" });
  }
  const wanted = varianceFraction ?? DEFAULT_VARIANCE_FRACTION;
  if (wanted > 0 && wanted <= 1) return wanted;
  throw new UserError(`varianceFraction must be above 0 and at most 1, not ${wanted}.`, {
    field: "varianceFraction",
  });
}

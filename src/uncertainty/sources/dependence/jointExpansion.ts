import { dot } from "../../../numerics/linear/dot.ts";
import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { sum } from "../../../numerics/sum.ts";
import { UserError } from "../../../userError.ts";
import { cumulativeVarianceFractions, type Truncation, wantedVarianceFraction } from "../../kl/truncation.ts";
import type { Correlations } from "./lagCorrelations.ts";

/** A source's normal score in hour h is Σ_modes shape[h] · (weights · ξ), which has variance 1. */
export interface SourceMode {
  shape: number[];
  /** One for each coordinate of the expansion. A source's modes have orthonormal weights. */
  weights: number[];
}

export interface JointExpansion {
  /** Of the coordinates kept, largest first. */
  eigenvalues: number[];
  spectrum: number[];
  /** The share of the normal scores' variance that the coordinates hold, before each hour is scaled back to 1. */
  varianceFraction: number;
  modesBySource: SourceMode[][];
}

/** The order of the largest eigenproblem, whose time is cubic. Up to 26 sources of 24 hours fit whole. */
const LARGEST_BASIS = 640;
/** No source may lose more than this many times the share that all lose together. */
const WORST_LOSS = 3;
/** A source's own modes leave out this share of what the truncation does. What they drop is other sources' leakage. */
const OWN_LOSS = 0.2;
/** However hard the whole is truncated, `OWN_LOSS` is a share of no more than the default loss. */
const MOST_COUNTED_LOSS = 0.05;
/** A variance of normal scores below this is rounding. */
const NOISE = 1e-10;

interface BasisVector {
  source: number;
  value: number;
  vector: Float64Array;
}

/**
 * The KL expansion of all sources' normal scores, each times its `importance` (by source, then hour; null for a source
 * that is certain). It is solved in the basis of each source's own eigenvectors, of which the least are dropped when
 * there are too many. Negative eigenvalues, which pooling over unequal samples can give, count as 0.
 */
export function jointExpansion(
  correlations: Correlations,
  importance: (number[] | null)[],
  truncation: Truncation,
  mostModes: number,
): JointExpansion {
  const covariance = (a: number, b: number): Float64Array[] | null => {
    const [rows, columns] = [importance[a], importance[b]];
    const at = rows && columns && correlations(a, b);
    return at && rows.map((x, i) => Float64Array.from(columns).map((y, j) => x * y * at(i, j)));
  };
  const own = importance.flatMap((_, source): BasisVector[] => {
    const block = covariance(source, source);
    if (!block) return [];
    const { values, vectors } = eigenpairs(block.map((row) => [...row]));
    return values.map((value, k) => ({ source, value, vector: Float64Array.from(vectors[k]) }));
  });
  const basis = own
    .filter(({ value }) => value > NOISE)
    .sort((a, b) => b.value - a.value)
    .slice(0, Math.max(LARGEST_BASIS, mostModes));
  const placesBySource = importance.map((_, source) =>
    [...basis.keys()].filter((i) => basis[i].source === source),
  );
  const { values, vectors } =
    basis.length > 0 ? eigenpairs(project(basis, placesBySource, covariance)) : { values: [], vectors: [] };
  const spectrum = values.filter((value) => value > NOISE);

  // shares[s][k] is the variance of source s that mode k holds.
  const shares = placesBySource.map((places) =>
    spectrum.map((value, k) => value * places.reduce((total, i) => total + vectors[k][i] ** 2, 0)),
  );
  const kept = Math.min(mostModes, countModes(spectrum, shares, truncation));
  const inBasis = sum(basis.map(({ value }) => value)) / sum(own.map(({ value }) => value));
  const varianceFraction = kept === 0 ? 1 : inBasis * cumulativeVarianceFractions(spectrum)[kept - 1];
  const eigenvalues = spectrum.slice(0, kept);
  const modesBySource = placesBySource.map((places) =>
    sourceModes(
      places.map((i) => basis[i].vector),
      places.map((i) => Float64Array.from(eigenvalues, (value, k) => Math.sqrt(value) * vectors[k][i])),
      OWN_LOSS * Math.min(MOST_COUNTED_LOSS, 1 - varianceFraction),
    ),
  );
  return { eigenvalues, spectrum, varianceFraction, modesBySource };
}

function project(
  basis: BasisVector[],
  placesBySource: number[][],
  covariance: (a: number, b: number) => Float64Array[] | null,
): number[][] {
  const matrix = basis.map(({ value }, i) => basis.map((_, j) => (i === j ? value : 0)));
  for (const [a, rows] of placesBySource.entries()) {
    for (const [b, columns] of placesBySource.slice(0, a).entries()) {
      const block = covariance(a, b);
      if (!block) continue;
      for (const j of columns) {
        const image = Float64Array.from(block, (row) => dot(row, basis[j].vector));
        for (const i of rows) matrix[i][j] = matrix[j][i] = dot(basis[i].vector, image);
      }
    }
  }
  return matrix;
}

/** A source that is unlike all the others holds little of the whole variance, and would be lost by that rule alone. */
function countModes(spectrum: number[], shares: number[][], truncation: Truncation): number {
  const loss = 1 - wantedVarianceFraction(truncation);
  const { modes } = truncation;
  if (modes !== undefined) {
    if (Number.isInteger(modes) && modes >= 1) return Math.min(modes, spectrum.length);
    throw UserError.about("modes", `must be a whole number of at least 1, not ${modes}`);
  }
  return Math.max(countHolding(spectrum, loss), ...shares.map((own) => countHolding(own, WORST_LOSS * loss)));
}

function countHolding(variances: number[], loss: number): number {
  return cumulativeVarianceFractions(variances).findIndex((held) => held >= 1 - loss - NOISE) + 1;
}

/** The singular vectors of one source's part of the expansion, Σ_i shapes[i] · (rows[i] · ξ), scaled to variance 1. */
function sourceModes(shapes: Float64Array[], rows: Float64Array[], loss: number): SourceMode[] {
  if (rows.length === 0) return [];
  const { values, vectors } = eigenpairs(rows.map((a) => rows.map((b) => dot(a, b))));
  const combine = (parts: Float64Array[], k: number, scale: number): number[] =>
    Array.from(
      parts[0],
      (_, j) => scale * parts.reduce((total, part, i) => total + vectors[k][i] * part[j], 0),
    );
  const modes = values
    .slice(0, countHolding(values, loss))
    .filter((value) => value > NOISE)
    .map((value, k) => ({
      shape: combine(shapes, k, Math.sqrt(value)),
      // Eight decimals halve the size of a stored model.
      weights: combine(rows, k, 1 / Math.sqrt(value)).map((weight) => Math.round(weight * 1e8) / 1e8 + 0),
    }));
  const deviations = shapes[0].map((_, hour) => Math.hypot(...modes.map(({ shape }) => shape[hour])) || 1);
  return modes.map(({ shape, weights }) => ({
    shape: shape.map((value, hour) => value / deviations[hour] + 0),
    weights,
  }));
}

import { dotInOrder } from "../../../numerics/linear/dot.ts";
import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { semidefiniteCholesky } from "../../../numerics/linear/semidefiniteCholesky.ts";
import { UserError } from "../../../userError.ts";
import { maternMatrix } from "../../kl/matern.ts";
import type { QuantileSource } from "../source.ts";
import type { Correlations } from "./lagCorrelations.ts";

/** Every pair of these sources, by name, has this correlation of normal scores. */
export interface SourceCorrelation {
  sources: string[];
  correlation: number;
}

/**
 * Each source's hours follow its kernel K. Two sources with correlation ρ have ρ·√K_a·√K_b between them, which is ρ·K
 * where their kernels agree, and is a valid covariance where they do not.
 */
export function statedCorrelations(
  sources: QuantileSource[],
  stated: SourceCorrelation[],
  hours: number,
): Correlations {
  const matrix = correlationMatrix(sources, stated);
  const kernels = sources.map(({ matern }) => maternMatrix(matern, hours));
  const roots: number[][][] = [];
  return (a, b) => {
    if (a === b) return (hourA, hourB) => kernels[a][hourA][hourB];
    if (matrix[a][b] === 0) return null;
    for (const source of [a, b]) roots[source] ??= squareRoot(kernels[source]);
    return (hourA, hourB) => matrix[a][b] * dotInOrder(roots[a][hourA], roots[b][hourB]);
  };
}

function correlationMatrix(sources: QuantileSource[], stated: SourceCorrelation[]): number[][] {
  const matrix = sources.map((_, a) => sources.map((_, b): number => (a === b ? 1 : 0)));
  for (const [i, { sources: names, correlation }] of stated.entries()) {
    const field = `correlations[${i}]`;
    if (!(Math.abs(correlation) <= 1))
      throw UserError.about(`${field}.correlation`, `must be from -1 to 1, not ${correlation}`);
    const members = [...new Set(names)].map((name) => {
      const place = sources.findIndex((source) => source.name === name);
      if (place >= 0) return place;
      throw UserError.about(
        `${field}.sources`,
        `names ${JSON.stringify(name)}, which is no source with quantiles`,
      );
    });
    if (members.length < 2) throw UserError.about(`${field}.sources`, "must name at least 2 sources");
    for (const a of members) for (const b of members) if (a !== b) matrix[a][b] = correlation;
  }
  if (semidefiniteCholesky(matrix)) return matrix;
  throw UserError.about(
    "correlations",
    "cannot all hold: their matrix is not positive semi-definite, with pairs that are not listed at 0",
  );
}

function squareRoot(kernel: number[][]): number[][] {
  const { values, vectors } = eigenpairs(kernel);
  const rows = kernel.map((_, i) => vectors.map((vector, k) => vector[i] * values[k] ** 0.25));
  return rows.map((a) => rows.map((b) => dotInOrder(a, b)));
}

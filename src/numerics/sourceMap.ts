/** A sparse vector of unit length in ξ. */
export interface Direction {
  readonly coordinates: readonly number[];
  readonly weights: readonly number[];
}

/**
 * The map from ξ to the MW of everything uncertain, which `uncertainty/` supplies and `estimators/` integrates over.
 * MW are by source, then hour: `s * hours + h`. No call allocates.
 */
export interface SourceMap {
  readonly dimension: number;
  readonly sources: number;
  readonly hours: number;
  /** For each source, the coordinates of ξ that move it. Sources may have coordinates in common. */
  readonly coordinatesBySource: readonly (readonly number[])[];
  /** Only where sources are correlated: for each, its modes as orthonormal directions in ξ. */
  readonly mixedModesBySource?: readonly (readonly Direction[])[];
  /** Only for a table, where ξ has one coordinate: a value of it for each scenario, and that scenario's probability. */
  readonly scenarios?: { readonly xi: readonly number[]; readonly weights: readonly number[] };
  availableMw(xi: Float64Array, out: Float64Array): void;
  /** The chain rule: turns ∂cost/∂MW at ξ into ∂cost/∂ξ. */
  pullBack(xi: Float64Array, mwGradient: Float64Array, out: Float64Array): void;
}

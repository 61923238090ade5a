/** A sparse vector of unit length in ξ. */
export interface Direction {
  readonly coordinates: readonly number[];
  readonly weights: readonly number[];
}

/**
 * The map from ξ to available wind, which `wind/` supplies and `estimators/` integrates over.
 * Wind is by farm, then hour: `f * hours + h`. No call allocates.
 */
export interface WindMap {
  readonly dimension: number;
  readonly farms: number;
  readonly hours: number;
  /** For each farm, the coordinates of ξ that move it. Farms may have coordinates in common. */
  readonly coordinatesByFarm: readonly (readonly number[])[];
  /** Only where farms are correlated: for each farm, its modes as orthonormal directions in ξ. */
  readonly mixedModesByFarm?: readonly (readonly Direction[])[];
  availableMw(xi: Float64Array, out: Float64Array): void;
  /** The chain rule: turns ∂cost/∂(available MW) at ξ into ∂cost/∂ξ. */
  pullBack(xi: Float64Array, windGradient: Float64Array, out: Float64Array): void;
}

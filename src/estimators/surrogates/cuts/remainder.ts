/**
 * What ramps add to the planes' bound, as a function of ξ and of each hour's bound b_h. Ramps cost money where
 * the bound steps sharply between nearby hours, and the same rule serves every hour, so few solves can fit it.
 */
export interface Remainder {
  constant: number;
  /** Adds Σ_j linear[j] · ξ_j. */
  linear: number[];
  levels: LevelHinges;
  steps: StepHinges[];
}

/** Adds Σ_h Σ_k max(0, b_h − thresholds[k]) · weights[k]. Thresholds ascend. */
export interface LevelHinges {
  thresholds: number[];
  weights: number[];
}

/**
 * Adds Σ_{h ≥ lag} Σ_k max(0, direction · (b_h − b_{h−lag}) − thresholds[k]) · (weights[k] + tilts[k] · m_h),
 * with m_h = (b_h + b_{h−lag}) / 2 − centre. Thresholds ascend.
 */
export interface StepHinges {
  lag: number;
  direction: 1 | -1;
  centre: number;
  thresholds: number[];
  weights: number[];
  tilts: number[];
}

/** If `byBound` is given, the derivative in each hour's bound is added to it. */
export function evaluateRemainder(
  remainder: Remainder,
  xi: Float64Array,
  bounds: Float64Array,
  byBound?: Float64Array,
): number {
  const { linear, levels } = remainder;
  let sum = remainder.constant;
  for (let j = 0; j < linear.length; j++) sum += linear[j] * xi[j];
  for (let hour = 0; hour < bounds.length; hour++) {
    for (let k = 0; k < levels.thresholds.length && bounds[hour] > levels.thresholds[k]; k++) {
      sum += (bounds[hour] - levels.thresholds[k]) * levels.weights[k];
      if (byBound) byBound[hour] += levels.weights[k];
    }
  }
  for (const { lag, direction, centre, thresholds, weights, tilts } of remainder.steps) {
    for (let hour = lag; hour < bounds.length; hour++) {
      const step = direction * (bounds[hour] - bounds[hour - lag]);
      const middle = (bounds[hour] + bounds[hour - lag]) / 2 - centre;
      for (let k = 0; k < thresholds.length && step > thresholds[k]; k++) {
        const excess = step - thresholds[k];
        const weight = weights[k] + tilts[k] * middle;
        sum += excess * weight;
        if (!byBound) continue;
        byBound[hour] += (excess * tilts[k]) / 2 + direction * weight;
        byBound[hour - lag] += (excess * tilts[k]) / 2 - direction * weight;
      }
    }
  }
  return sum;
}

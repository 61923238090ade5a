import { normalCdf } from "../../numerics/special/normalCdf.ts";
import { normalQuantile } from "../../numerics/special/normalQuantile.ts";
import { quantileOfSorted } from "../../numerics/statistics/quantile.ts";

/** The normal scores at which learned margins are tabulated: −3 to 3 in quarters. */
export const TABLE_SCORES = Array.from({ length: 25 }, (_, k) => (k - 12) / 4);
const TABLE_CHANCES = TABLE_SCORES.map(normalCdf);

/** A quantile rests on at least this many values beyond it, so that one bad reading does not set a tail. */
const VALUES_BEYOND = 3;

/**
 * A sample's quantiles at `TABLE_SCORES`; it sorts the sample. The i-th of n values stands at i/(n + 1), the chance
 * that a new value falls below it. Where values run out, a tail keeps the slope that it has over its outer half.
 */
export function sampleQuantiles(sample: Float64Array): number[] {
  const count = sample.sort().length;
  if (count < 2) return TABLE_SCORES.map(() => sample[0] ?? 0);
  const at = (p: number): number =>
    quantileOfSorted(sample, Math.max(0, Math.min(1, (p * (count + 1) - 1) / (count - 1))));
  const reach = -normalQuantile(Math.min(VALUES_BEYOND, count / 4) / (count + 1));
  return TABLE_SCORES.map((score, k) => {
    if (Math.abs(score) <= reach) return at(TABLE_CHANCES[k]);
    const edge = Math.sign(score) * reach;
    const [outer, inner] = [at(normalCdf(edge)), at(normalCdf(edge / 2))];
    return outer + ((score - edge) * (outer - inner)) / (edge / 2);
  });
}

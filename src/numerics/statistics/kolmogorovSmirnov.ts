/** The largest gap between the empirical distribution of one or more samples and a continuous one. */
export function kolmogorovSmirnov(samples: readonly number[], cdf: (x: number) => number): number {
  const count = samples.length;
  return Float64Array.from(samples)
    .sort()
    .reduce((largest, sample, rank) => {
      const expected = cdf(sample);
      return Math.max(largest, expected - rank / count, (rank + 1) / count - expected);
    }, 0);
}

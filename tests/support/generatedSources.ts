import { createRandom } from "../../src/numerics/sampling/random.ts";
import { normalCdf } from "../../src/numerics/special/normalCdf.ts";
import type { HistorySource, SourceKind } from "../../src/uncertainty/sources/source.ts";

export const LAG_CORRELATION = 0.85;

/** The actual at a normal score, and so the true margins. Each is skewed in its own way. */
export const TRUE_MW: Record<SourceKind, (forecast: number, score: number) => number> = {
  WIND: (forecast, score) => 100 / (1 + (100 / forecast - 1) * Math.exp(-0.6 * score)),
  SOLAR: (forecast, score) => forecast * (1.1 - 0.1 * Math.exp(-0.5 * score)),
  LOAD: (forecast, score) => forecast * 1.02 * Math.exp(0.04 * score),
};

/**
 * Plants of 100 MW and loads near 200 MW. Normal scores are AR(1) within each day, and any two sources' have
 * `correlation` in the same hour. The last day has actuals too, which no model of that day may use.
 */
export function generatedSources(
  kinds: SourceKind[],
  days: number,
  correlation = 0.5,
  seed = 1,
): HistorySource[] {
  const random = createRandom(seed, "generated sources");
  const series = (rho: number, restart: number) => {
    let value = 0;
    return Float64Array.from({ length: days * 24 }, (_, t) => {
      value = t % restart === 0 ? random.normal() : rho * value + Math.sqrt(1 - rho ** 2) * random.normal();
      return value;
    });
  };
  const common = series(LAG_CORRELATION, 24);
  return kinds.map((kind, i) => {
    const forecastMw = series(0.98, Infinity).map((weather, t) => {
      const sun = Math.sin((Math.PI * ((t % 24) - 6)) / 12);
      if (kind === "WIND") return 5 + 90 * normalCdf(weather);
      return kind === "SOLAR" ? (sun > 0.01 ? 80 * sun : 0) : 200 + 40 * sun + 5 * weather;
    });
    const actualMw = series(LAG_CORRELATION, 24).map((own, t) =>
      TRUE_MW[kind](forecastMw[t], Math.sqrt(correlation) * common[t] + Math.sqrt(1 - correlation) * own),
    );
    const name = `${kind.toLowerCase()} ${i}`;
    return { name, kind, capacityMw: kind === "LOAD" ? null : 100, forecastMw, actualMw };
  });
}

import { normalQuantile } from "../../numerics/special/normalQuantile.ts";
import { weightedQuantile } from "../../numerics/statistics/quantile.ts";
import { marginValue } from "../margins/margins.ts";
import { compileWindField } from "../wind/compileWindField.ts";
import { assertProbabilities } from "../wind/quantileBands.ts";
import type { SourceField } from "./sourceField.ts";

/**
 * What a planner who ignores uncertainty would take for one source, by hour: its point forecast; with none, a table's
 * mean or the MW at ξ = 0. Sources count from the first farm.
 */
export function forecastMw(field: SourceField, source: number): number[] {
  const { hours, farms, sources, table } = field;
  if (table) {
    return Array.from({ length: hours }, (_, hour) => {
      const at = source * hours + hour;
      const first = table.mw[0][at];
      return table.mw.reduce((sum, mw, i) => sum + table.weights[i] * (mw[at] - first), first);
    });
  }
  const own = sources?.[source - farms.length];
  if (own) return own.forecastMw ?? own.margins.byHour.map((_, hour) => marginValue(own.margins, hour, 0));
  const mw = new Float64Array(hours);
  compileWindField({ ...field, farms: [farms[source]] }).availableMw(new Float64Array(field.dimension), mw);
  return [...mw];
}

/** Each hour's exact quantiles, of a source that is no farm or of a table's column. */
export function mwBands(
  field: SourceField,
  source: number,
  probabilities: number[],
): { p: number; mw: number[] }[] {
  assertProbabilities(probabilities);
  const { hours, farms, sources = [], table } = field;
  const quantilesByHour = Array.from({ length: hours }, (_, hour) => {
    if (!table)
      return probabilities.map((p) =>
        marginValue(sources[source - farms.length].margins, hour, normalQuantile(p)),
      );
    const values = table.mw.map((mw) => mw[source * hours + hour]);
    const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
    const [sorted, weights] = [values, table.weights].map((list) => order.map((i) => list[i]));
    return probabilities.map((p) => weightedQuantile(sorted, weights, p));
  });
  return probabilities.map((p, k) => ({ p, mw: quantilesByHour.map((quantiles) => quantiles[k]) }));
}

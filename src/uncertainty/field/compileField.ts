import { dot } from "../../numerics/linear/dot.ts";
import type { Direction, SourceMap } from "../../numerics/sourceMap.ts";
import { CompiledMargins } from "../margins/compiledMargins.ts";
import type { ModelledSource } from "../sources/model/sourceModel.ts";
import { compileWindField } from "../wind/compileWindField.ts";
import { compileScenarioTable } from "./scenarioTable.ts";
import type { SourceField } from "./sourceField.ts";

interface CompiledSource {
  margins: CompiledMargins;
  /** By mode. */
  weights: Float64Array[];
  /** By hour, then mode. */
  shapes: Float64Array[];
  /** Scratch, by mode. */
  amplitudes: Float64Array;
}

export function compileField(field: SourceField): SourceMap {
  if (field.table) return compileScenarioTable(field.table, field.hours);
  const farms = compileWindField(field);
  return field.sources ? appendSources(farms, field.sources) : farms;
}

function appendSources(farms: SourceMap, modelled: ModelledSource[]): SourceMap {
  const { dimension, hours } = farms;
  const own = new Float64Array(Math.max(0, ...modelled.map(({ modes }) => modes[0]?.weights.length ?? 0)));
  const first = dimension - own.length;
  const coordinates = Array.from(own, (_, j) => first + j);
  const sources = modelled.map(compileSource);
  const scores = new Float64Array(hours);
  const writeScores = ({ weights, shapes, amplitudes }: CompiledSource): void => {
    for (let mode = 0; mode < weights.length; mode++) amplitudes[mode] = dot(weights[mode], own);
    for (let hour = 0; hour < hours; hour++) scores[hour] = dot(amplitudes, shapes[hour]);
  };
  const axis = (coordinate: number): Direction => ({ coordinates: [coordinate], weights: [1] });

  return {
    dimension,
    sources: farms.sources + sources.length,
    hours,
    coordinatesBySource: [
      ...farms.coordinatesBySource,
      ...modelled.map(({ modes }) => (modes.length > 0 ? coordinates : [])),
    ],
    mixedModesBySource: [
      ...(farms.mixedModesBySource ?? farms.coordinatesBySource.map((farm) => farm.map(axis))),
      ...modelled.map(({ modes }) => modes.map(({ weights }) => ({ coordinates, weights }))),
    ],

    availableMw(xi: Float64Array, out: Float64Array): void {
      farms.availableMw(xi, out);
      for (let j = 0; j < own.length; j++) own[j] = xi[first + j];
      for (let s = 0; s < sources.length; s++) {
        writeScores(sources[s]);
        sources[s].margins.writeValues(scores, out, (farms.sources + s) * hours);
      }
    },

    pullBack(xi: Float64Array, mwGradient: Float64Array, out: Float64Array): void {
      farms.pullBack(xi, mwGradient, out);
      for (let j = 0; j < own.length; j++) own[j] = xi[first + j];
      for (let s = 0; s < sources.length; s++) {
        const { margins, weights, shapes } = sources[s];
        writeScores(sources[s]);
        for (let hour = 0; hour < hours; hour++)
          scores[hour] = mwGradient[(farms.sources + s) * hours + hour] * margins.slope(hour, scores[hour]);
        for (let mode = 0; mode < weights.length; mode++) {
          let byMode = 0;
          for (let hour = 0; hour < hours; hour++) byMode += scores[hour] * shapes[hour][mode];
          for (let j = 0; j < own.length; j++) out[first + j] += byMode * weights[mode][j];
        }
      }
    },
  };
}

function compileSource({ margins, modes }: ModelledSource): CompiledSource {
  return {
    margins: new CompiledMargins(margins),
    weights: modes.map(({ weights }) => Float64Array.from(weights)),
    shapes: margins.byHour.map((_, hour) => Float64Array.from(modes, ({ shape }) => shape[hour])),
    amplitudes: new Float64Array(modes.length),
  };
}

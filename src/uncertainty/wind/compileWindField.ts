import type { SourceMap } from "../../numerics/sourceMap.ts";
import { CompiledMargins } from "../margins/compiledMargins.ts";
import { LogSpeedCurve } from "./power/logSpeedCurve.ts";
import type { FieldFarm, WindField } from "./windField.ts";

/** Modes are summed three at a time, with their amplitudes in registers. The last block is padded with zeros. */
const BLOCK = 3;

interface CompiledFarm {
  capacityMw: number;
  curve: LogSpeedCurve;
  margins: CompiledMargins | null;
  /** What the modes are added to: the mean log speed, or 0 for a normal score. */
  centre: Float64Array;
  /** By block of modes, then hour, then mode within the block. */
  shapes: Float64Array;
  /** The sparse map from ξ to amplitudes: term t adds termWeights[t]·ξ[termCoordinates[t]] to mode termModes[t]. */
  termModes: Int32Array;
  termCoordinates: Int32Array;
  termWeights: Float64Array;
  /** Scratch, by mode. */
  amplitudes: Float64Array;
}

export function compileWindField(field: WindField): SourceMap {
  const { hours, dimension } = field;
  const farms = field.farms.map((farm) => compileFarm(farm, hours));
  const logSpeeds = new Float64Array(hours);
  const sums = new Float64Array(hours);
  const modesByFarm = field.farms.map((farm) => farm.modes);
  return {
    dimension,
    sources: farms.length,
    hours,
    coordinatesBySource: farms.map((farm) => [...new Set(farm.termCoordinates)].sort((a, b) => a - b)),
    mixedModesBySource: modesByFarm.flat().some(({ weights }) => weights.filter(Boolean).length > 1)
      ? modesByFarm
      : undefined,

    availableMw(xi: Float64Array, out: Float64Array): void {
      for (let f = 0; f < farms.length; f++) {
        const farm = farms[f];
        sumModes(farm, xi, logSpeeds);
        farm.margins?.writeValues(logSpeeds, logSpeeds, 0);
        farm.curve.writeMw(logSpeeds, farm.capacityMw, out, f * hours);
      }
    },

    pullBack(xi: Float64Array, mwGradient: Float64Array, out: Float64Array): void {
      out.fill(0, 0, dimension);
      for (let f = 0; f < farms.length; f++) {
        const farm = farms[f];
        sumModes(farm, xi, sums);
        if (farm.margins) farm.margins.writeValues(sums, logSpeeds, 0);
        else logSpeeds.set(sums);
        for (let hour = 0; hour < hours; hour++) {
          const bySpeed = mwGradient[f * hours + hour] * farm.capacityMw * farm.curve.slope(logSpeeds[hour]);
          sums[hour] = bySpeed * (farm.margins?.slope(hour, sums[hour]) ?? 1);
        }
        addTransposed(farm, sums, out);
      }
    },
  };
}

function compileFarm(
  { capacityMw, powerCurve, meanLogSpeed, modes, margins }: FieldFarm,
  hours: number,
): CompiledFarm {
  const paddedModes = BLOCK * Math.max(1, Math.ceil(modes.length / BLOCK));
  const shapes = new Float64Array(paddedModes * hours);
  modes.forEach(({ shape }, mode) => {
    for (let hour = 0; hour < hours; hour++) shapes[shapeIndex(mode, hour, hours)] = shape[hour];
  });
  const terms = modes.flatMap(({ eigenvalue, coordinates, weights }, mode) =>
    coordinates
      .map((coordinate, i) => ({ mode, coordinate, weight: Math.sqrt(eigenvalue) * weights[i] }))
      .filter((_, i) => weights[i] !== 0),
  );
  return {
    capacityMw: capacityMw + 0, // −0 becomes 0: solves are cached by the bytes of the wind.
    curve: new LogSpeedCurve(powerCurve),
    margins: margins ? new CompiledMargins(margins) : null,
    centre: margins ? new Float64Array(hours) : Float64Array.from(meanLogSpeed),
    shapes,
    termModes: Int32Array.from(terms, (term) => term.mode),
    termCoordinates: Int32Array.from(terms, (term) => term.coordinate),
    termWeights: Float64Array.from(terms, (term) => term.weight),
    amplitudes: new Float64Array(paddedModes),
  };
}

function shapeIndex(mode: number, hour: number, hours: number): number {
  const inBlock = mode % BLOCK;
  return (mode - inBlock) * hours + hour * BLOCK + inBlock;
}

function sumModes(farm: CompiledFarm, xi: Float64Array, out: Float64Array): void {
  const { amplitudes, termModes, termCoordinates, termWeights, shapes } = farm;
  for (let mode = 0; mode < amplitudes.length; mode++) amplitudes[mode] = 0;
  for (let t = 0; t < termModes.length; t++)
    amplitudes[termModes[t]] += termWeights[t] * xi[termCoordinates[t]];

  let sumSoFar = farm.centre;
  for (let mode = 0, at = 0; mode < amplitudes.length; mode += BLOCK) {
    const a = amplitudes[mode];
    const b = amplitudes[mode + 1];
    const c = amplitudes[mode + 2];
    for (let hour = 0; hour < out.length; hour++, at += BLOCK) {
      out[hour] = sumSoFar[hour] + a * shapes[at] + b * shapes[at + 1] + c * shapes[at + 2];
    }
    sumSoFar = out;
  }
}

/** The transpose of `sumModes`: adds a gradient by hourly sum to the gradient by ξ. */
function addTransposed(farm: CompiledFarm, byHour: Float64Array, out: Float64Array): void {
  const { amplitudes: byMode, termModes, termCoordinates, termWeights, shapes } = farm;
  const hours = byHour.length;
  for (let mode = 0; mode < byMode.length; mode++) {
    const first = shapeIndex(mode, 0, hours);
    let sum = 0;
    for (let hour = 0; hour < hours; hour++) sum += byHour[hour] * shapes[first + hour * BLOCK];
    byMode[mode] = sum;
  }
  for (let t = 0; t < termModes.length; t++) out[termCoordinates[t]] += termWeights[t] * byMode[termModes[t]];
}

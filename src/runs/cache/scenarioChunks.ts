import type { SolveKind } from "../../dispatch/solution/solution.ts";
import { countPoints } from "../../estimators/design/pointStream.ts";
import type { SourceMap } from "../../numerics/sourceMap.ts";
import { KEY_BYTES } from "../../store/work/solves.ts";
import { solveKeys } from "./solveKeys.ts";

/** Some consecutive points of a request: few enough that one statement carries them without stalling the process. */
export interface ScenarioChunk {
  start: number;
  count: number;
  xi: Float64Array;
  availableMw: Float64Array;
  keys: Buffer;
  /** For each point, the request's first point with the same key: itself, unless its wind is a repeat. */
  firsts: Int32Array;
}

const MAX_POINTS = 2048;
const MAX_VALUES = 2 ** 18;

/** Turns points of ξ into wind and cache keys, a chunk at a time. */
export function* scenarioChunks(
  fingerprint: string,
  wind: SourceMap,
  points: Float64Array,
  kind: SolveKind,
): Generator<ScenarioChunk> {
  const { dimension, sources, hours } = wind;
  const total = countPoints(points, dimension);
  const width = sources * hours;
  const chunkSize = Math.max(
    1,
    Math.min(MAX_POINTS, Math.floor(MAX_VALUES / (width + 3 * hours + dimension))),
  );
  const firstByKey = new Map<string, number>();
  for (let start = 0; start < total; start += chunkSize) {
    const count = Math.min(chunkSize, total - start);
    const xi = points.slice(start * dimension, (start + count) * dimension);
    const availableMw = new Float64Array(count * width);
    for (let i = 0; i < count; i++) {
      wind.availableMw(
        xi.subarray(i * dimension, (i + 1) * dimension),
        availableMw.subarray(i * width, (i + 1) * width),
      );
    }
    const keys = solveKeys(fingerprint, kind, availableMw, count);
    const firsts = Int32Array.from({ length: count }, (_, i) => {
      const key = keys.toString("latin1", i * KEY_BYTES, (i + 1) * KEY_BYTES);
      const first = firstByKey.get(key) ?? start + i;
      firstByKey.set(key, first);
      return first;
    });
    yield { start, count, xi, availableMw, keys, firsts };
  }
}

/** The rows of a packed table that are at `offsets`, end to end. */
export function pickRows(table: Uint8Array, rowBytes: number, offsets: number[]): Uint8Array {
  const picked = new Uint8Array(offsets.length * rowBytes);
  for (const [i, offset] of offsets.entries()) {
    picked.set(table.subarray(offset * rowBytes, (offset + 1) * rowBytes), i * rowBytes);
  }
  return picked;
}

/** The offsets in a chunk of the points that are not repeats. */
export function distinctOffsets({ start, firsts }: Pick<ScenarioChunk, "start" | "firsts">): number[] {
  return [...firsts.keys()].filter((offset) => firsts[offset] === start + offset);
}

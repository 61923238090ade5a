import type { Penalties, SolveKind } from "../../dispatch/solution/solution.ts";
import { countPoints } from "../../estimators/design/pointStream.ts";
import type { Purpose, Simulator, Solves } from "../../estimators/design/simulator.ts";
import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import type { SourceMap } from "../../numerics/sourceMap.ts";
import { collectSolves } from "../cache/collectSolves.ts";
import { unpackSolution } from "../cache/packedSolutions.ts";
import { distinctOffsets, type ScenarioChunk, scenarioChunks } from "../cache/scenarioChunks.ts";

export interface ChunkRequest extends Omit<ScenarioChunk, "keys"> {
  keys: Uint8Array;
  /** The place of the chunk's first scenario among all of the run's. */
  position: number;
  purpose: Purpose;
  kind: SolveKind;
  part: "cost" | "solution";
}

/** Resolves to `part` of each scenario that is not a repeat, end to end, once all are in the cache. */
export type SolveChunk = (request: ChunkRequest) => Promise<Uint8Array>;

// Enough waiting solves to keep dozens of workers busy, and few enough to bound the memory of any study.
const CHUNKS_IN_FLIGHT = 16;

/** The day as an estimator sees it. Scenarios are numbered in the order of the calls, so every attempt agrees. */
export function createCachedSimulator(
  { fingerprint, penalties }: { fingerprint: string; penalties: Penalties },
  map: SourceMap,
  solveChunk: SolveChunk,
): Simulator {
  const { dimension, hours } = map;
  let asked = 0;

  /** Calls `take` with the values of each point that is no repeat, and resolves to the repeats. */
  async function request(
    points: Float64Array,
    options: Pick<ChunkRequest, "purpose" | "kind" | "part">,
    take: (point: number, values: Float64Array) => void,
  ): Promise<[point: number, first: number][]> {
    const position = asked;
    asked += countPoints(points, dimension);
    const repeats: [number, number][] = [];
    const chunks = scenarioChunks(fingerprint, map, points, options.kind);
    const drain = async (): Promise<void> => {
      for (const chunk of chunks) {
        const { start, firsts } = chunk;
        for (const [i, first] of firsts.entries()) if (first !== start + i) repeats.push([start + i, first]);
        const values = bytesToFloat64(await solveChunk({ ...chunk, ...options, position: position + start }));
        const offsets = distinctOffsets(chunk);
        const width = values.length / offsets.length;
        for (const [i, offset] of offsets.entries())
          take(start + offset, values.subarray(i * width, (i + 1) * width));
      }
    };
    await Promise.all(Array.from({ length: CHUNKS_IN_FLIGHT }, drain));
    return repeats;
  }

  return {
    map,
    async costs(points: Float64Array, purpose: Purpose): Promise<Float64Array> {
      const costs = new Float64Array(countPoints(points, dimension));
      const repeats = await request(points, { purpose, kind: "exact", part: "cost" }, (point, [cost]) => {
        costs[point] = cost;
      });
      for (const [point, first] of repeats) costs[point] = costs[first];
      return costs;
    },
    async solve(points: Float64Array, purpose: Purpose, kind: SolveKind): Promise<Solves> {
      const total = countPoints(points, dimension);
      const { solves, take } = collectSolves(total, penalties);
      const repeats = await request(points, { purpose, kind, part: "solution" }, (point, values) =>
        take(point, unpackSolution(values, hours)),
      );
      for (const table of Object.values(solves) as (Float64Array | Uint8Array)[]) {
        const width = table.length / total;
        for (const [point, first] of repeats)
          table.copyWithin(point * width, first * width, (first + 1) * width);
      }
      return solves;
    },
  };
}

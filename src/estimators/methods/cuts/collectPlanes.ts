import type { SourceMap } from "../../../numerics/sourceMap.ts";
import { UserError } from "../../../userError.ts";
import { type PointStream, pointAt } from "../../design/pointStream.ts";
import type { Solves } from "../../design/simulator.ts";
import { ROUNDING } from "../../statistics/varianceShares.ts";
import type { CutPlanes } from "../../surrogates/cuts/cutPlanes.ts";
import { PlaneEnvelope } from "../../surrogates/cuts/planeEnvelope.ts";

/** Bounds the time of a lookup and the size of a surrogate, however many studies pass their planes on. */
const MAX_PLANES_PER_HOUR = 256;
const PRUNING_POINTS = 4096;

/** A copy of an earlier study's planes, or none. */
export function startPlanes({ sources: farms, hours }: SourceMap, earlier: CutPlanes | undefined): CutPlanes {
  if (!earlier) return { farms, byHour: Array.from({ length: hours }, () => []) };
  if (earlier.farms !== farms || earlier.byHour.length !== hours) {
    throw new UserError(
      `The starting planes are for ${earlier.farms} sources and ${earlier.byHour.length} hours, but this study has ${farms} and ${hours}.`,
    );
  }
  return { farms, byHour: earlier.byHour.map((planes) => [...planes]) };
}

/** Adds the planes from the duals of relaxed solves, each only if it raises the bound at its own MW. Returns by how much each solve did. */
export function addPlanes(
  { byHour }: CutPlanes,
  map: SourceMap,
  solves: Solves,
  points: Float64Array,
): Float64Array {
  const { dimension, sources, hours } = map;
  const raises = new Float64Array(solves.cost.length);
  const availableMw = new Float64Array(sources * hours);
  const heightOf = (plane: number[], hour: number): number => {
    let height = plane[0];
    for (let f = 0; f < sources; f++) height += plane[1 + f] * availableMw[f * hours + hour];
    return height;
  };
  for (let i = 0; i < solves.cost.length; i++) {
    map.availableMw(pointAt(points, dimension, i), availableMw);
    for (const [hour, planes] of byHour.entries()) {
      const cost = solves.costByHour[i * hours + hour];
      if (planes.some((plane) => heightOf(plane, hour) >= cost - ROUNDING * Math.abs(cost))) continue;
      raises[i] += planes.reduce(
        (least, plane) => Math.min(least, cost - heightOf(plane, hour)),
        Math.abs(cost),
      );
      const plane = [0];
      for (let f = 0; f < sources; f++) plane.push(solves.windGradient[(i * sources + f) * hours + hour] + 0);
      planes.push(plane.with(0, cost - heightOf(plane, hour)));
    }
  }
  return raises;
}

/** Where an hour has too many planes, keeps those that are most often the highest at the drawn points. */
export function prunePlanes(planes: CutPlanes, map: SourceMap, draw: PointStream): void {
  if (planes.byHour.every(({ length }) => length <= MAX_PLANES_PER_HOUR)) return;
  const envelope = new PlaneEnvelope(planes);
  const wins = planes.byHour.map(({ length }) => new Int32Array(length));
  const availableMw = new Float64Array(map.sources * map.hours);
  for (let i = 0; i < PRUNING_POINTS; i++) {
    map.availableMw(draw(1), availableMw);
    envelope.evaluate(availableMw);
    for (const [hour, place] of envelope.highest.entries()) wins[hour][place]++;
  }
  planes.byHour = planes.byHour.map((hourPlanes, hour) =>
    [...hourPlanes.keys()]
      .sort((a, b) => wins[hour][b] - wins[hour][a])
      .slice(0, MAX_PLANES_PER_HOUR)
      .map((place) => hourPlanes[place]),
  );
}

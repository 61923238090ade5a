import { UserError } from "../../userError.ts";
import { checkWholeNumber } from "../design/inputChecks.ts";
import type { Simulator } from "../design/simulator.ts";
import { solveBatches } from "../design/solveBatches.ts";

export interface SliceInput {
  /** The two coordinates of ξ that vary. */
  xCoordinate: number;
  yCoordinate: number;
  /** The ξ at the centre of the slice. The origin by default. */
  anchor?: number[];
  /** How far each axis reaches either side of the anchor. 3 by default. */
  halfWidth?: number;
  /** Points on each axis. 21 by default; an odd number includes the anchor. */
  resolution?: number;
}

export interface Slice {
  xCoordinate: number;
  yCoordinate: number;
  anchor: number[];
  x: number[];
  y: number[];
  /** costs[row][column] is the exact cost at y[row], x[column]. */
  costs: number[][];
}

const DEFAULT_RESOLUTION = 21;
const DEFAULT_HALF_WIDTH = 3;

/** Refuses bad input, and counts the solves. */
export function planSlice(input: SliceInput, dimension: number): number {
  const {
    xCoordinate,
    yCoordinate,
    anchor,
    halfWidth = DEFAULT_HALF_WIDTH,
    resolution = DEFAULT_RESOLUTION,
  } = input;
  if (dimension < 2) throw new UserError(`A slice needs two coordinates, but this problem has ${dimension}.`);
  checkWholeNumber("xCoordinate", xCoordinate, 0, dimension - 1);
  checkWholeNumber("yCoordinate", yCoordinate, 0, dimension - 1);
  if (xCoordinate === yCoordinate) {
    throw new UserError(`yCoordinate must differ from xCoordinate; both are ${xCoordinate}.`, {
      field: "yCoordinate",
    });
  }
  if (anchor && (anchor.length !== dimension || !anchor.every(Number.isFinite))) {
    throw new UserError(`anchor must have ${dimension} finite values, one for each coordinate of ξ.`, {
      field: "anchor",
    });
  }
  if (!(halfWidth > 0 && halfWidth <= 100)) {
    throw new UserError(`halfWidth must be above 0 and at most 100, not ${halfWidth}.`, {
      field: "halfWidth",
    });
  }
  checkWholeNumber("resolution", resolution, 2);
  return resolution ** 2;
}

/** The exact cost on a square grid through the anchor. */
export async function slice(simulator: Simulator, input: SliceInput): Promise<Slice> {
  const { dimension } = simulator.map;
  const count = planSlice(input, dimension);
  const { xCoordinate, yCoordinate, halfWidth = DEFAULT_HALF_WIDTH, resolution = DEFAULT_RESOLUTION } = input;
  const anchor = input.anchor ?? new Array<number>(dimension).fill(0);
  const [x, y] = [xCoordinate, yCoordinate].map((j) =>
    Array.from(
      { length: resolution },
      (_, k) => anchor[j] + (halfWidth * (2 * k - resolution + 1)) / (resolution - 1),
    ),
  );

  let drawn = 0;
  const draw = (wanted: number): Float64Array => {
    const points = new Float64Array(wanted * dimension);
    for (let start = 0; start < points.length; start += dimension, drawn++) {
      points.set(anchor, start);
      points[start + xCoordinate] = x[drawn % resolution];
      points[start + yCoordinate] = y[Math.floor(drawn / resolution)];
    }
    return points;
  };
  const flat: number[] = [];
  await solveBatches(simulator, [
    { count, draw, kind: "exact", purpose: "design", takeCosts: (costs) => flat.push(...costs) },
  ]);
  const costs = y.map((_, row) => flat.slice(row * resolution, (row + 1) * resolution));
  return { xCoordinate, yCoordinate, anchor, x, y, costs };
}

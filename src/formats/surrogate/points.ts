import { UserError } from "../../userError.ts";
import { decodeBase64 } from "../bytes/decodeBase64.ts";
import { bytesToFloat64 } from "../bytes/float64.ts";

/** Points of ξ, one after another. The count stands apart, as in dimension 0 there are no values to count. */
export interface Points {
  values: Float64Array;
  count: number;
}

export function pointsFromLists(lists: readonly (readonly number[])[], dimension: number): Points {
  const wrong = lists.findIndex((list) => list.length !== dimension);
  if (wrong >= 0) {
    const { length } = lists[wrong];
    throw UserError.about(
      `points[${wrong}]`,
      `has ${length} coordinates, but the surrogate's dimension is ${dimension}`,
    );
  }
  const values = new Float64Array(lists.length * dimension);
  for (let i = 0; i < lists.length; i++) values.set(lists[i], i * dimension);
  return finite({ values, count: lists.length }, dimension);
}

export function pointsFromBase64(base64: string, dimension: number): Points {
  const bytes = decodeBase64(base64, "points");
  const count = bytes.length === 0 ? 0 : bytes.length / (8 * dimension);
  if (!Number.isInteger(count)) {
    throw UserError.about(
      "points",
      `has ${bytes.length} bytes, but a point of dimension ${dimension} has ${8 * dimension}`,
    );
  }
  return finite({ values: bytesToFloat64(bytes), count }, dimension);
}

/** A flat table as `count` lists. */
export function toRows(values: Float64Array, count: number): number[][] {
  const width = values.length / count;
  return Array.from({ length: count }, (_, row) =>
    Array.from(values.subarray(row * width, (row + 1) * width)),
  );
}

function finite(points: Points, dimension: number): Points {
  const { values } = points;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) {
      throw UserError.about(
        `points[${Math.floor(i / dimension)}][${i % dimension}]`,
        "is not a finite number",
      );
    }
  }
  return points;
}

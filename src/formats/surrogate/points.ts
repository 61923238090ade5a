import { UserError } from "../../userError.ts";
import { decodeBase64 } from "../bytes/decodeBase64.ts";
import { bytesToFloat64 } from "../bytes/float64.ts";

/** Points of ξ or of MW, one after another. The count stands apart, as in dimension 0 there are no values to count. */
export interface Points {
  values: Float64Array;
  count: number;
  isMw?: boolean;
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

/** As for any MW of a problem. Far larger ones overflow in a gradient. */
const LARGEST_MW = 1e12;

/** Each point is by source, then hour. */
export function pointsFromMw(
  lists: readonly (readonly (readonly number[])[])[],
  { sources, hours }: { sources: number; hours: number },
): Points {
  const values = new Float64Array(lists.length * sources * hours);
  for (const [i, point] of lists.entries()) {
    if (point.length !== sources)
      throw UserError.about(`points[${i}]`, `has ${point.length} sources, but the surrogate has ${sources}`);
    for (const [s, mw] of point.entries()) {
      if (mw.length !== hours)
        throw UserError.about(
          `points[${i}][${s}]`,
          `must list the MW of ${hours} hours, not ${mw.length ?? "one number"}`,
        );
      const hour = mw.findIndex((value) => !(Number.isFinite(value) && Math.abs(value) <= LARGEST_MW));
      if (hour >= 0)
        throw UserError.about(`points[${i}][${s}][${hour}]`, "is not a finite number of size at most 1e12");
      values.set(mw, (i * sources + s) * hours);
    }
  }
  return { values, count: lists.length, isMw: true };
}

/** A flat table as lists by point, then source, then hour. */
export function toMwRows(values: Float64Array, count: number, sources: number): number[][][] {
  const rows = toRows(values, count * sources);
  return Array.from({ length: count }, (_, i) => rows.slice(i * sources, (i + 1) * sources));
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

import type { CutPlanes } from "./cutPlanes.ts";

/** Planes are evaluated four at a time, with their sums in registers. */
const BLOCK = 4;

/** Finds each hour's highest plane: the lower bound on that hour's cost. */
export class PlaneEnvelope {
  /** By hour, at the MW last evaluated: the highest plane's value, and its place in that hour's list. */
  readonly hourlyCost: Float64Array;
  readonly highest: Int32Array;
  /** By hour, block, entry of the plane, then plane in the block. An hour's last block repeats its last plane. */
  private readonly packed: Float64Array;
  private readonly blocksByHour: Int32Array;
  private readonly sources: number;

  constructor({ farms: sources, byHour }: CutPlanes) {
    this.sources = sources;
    this.hourlyCost = new Float64Array(byHour.length);
    this.highest = new Int32Array(byHour.length);
    this.blocksByHour = Int32Array.from(byHour, (planes) => Math.ceil(planes.length / BLOCK));
    this.packed = new Float64Array(
      this.blocksByHour.reduce((sum, blocks) => sum + blocks, 0) * BLOCK * (sources + 1),
    );
    let at = 0;
    for (const planes of byHour) {
      for (let first = 0; first < planes.length; first += BLOCK) {
        for (let entry = 0; entry <= sources; entry++) {
          for (let k = first; k < first + BLOCK; k++)
            this.packed[at++] = planes[Math.min(k, planes.length - 1)][entry];
        }
      }
    }
  }

  /** The multiplications in one evaluation. */
  get work(): number {
    return this.packed.length;
  }

  /** Returns the sum over hours. `availableMw` is by source, then hour. */
  evaluate(availableMw: Float64Array): number {
    const { packed, blocksByHour, sources, hourlyCost, highest } = this;
    const hours = hourlyCost.length;
    let sum = 0;
    for (let hour = 0, at = 0; hour < hours; hour++) {
      let best = Number.NEGATIVE_INFINITY;
      let place = 0;
      for (let first = 0, end = blocksByHour[hour] * BLOCK; first < end; first += BLOCK) {
        let a = packed[at];
        let b = packed[at + 1];
        let c = packed[at + 2];
        let d = packed[at + 3];
        at += BLOCK;
        for (let f = 0; f < sources; f++, at += BLOCK) {
          const mw = availableMw[f * hours + hour];
          a += packed[at] * mw;
          b += packed[at + 1] * mw;
          c += packed[at + 2] * mw;
          d += packed[at + 3] * mw;
        }
        if (a > best) {
          best = a;
          place = first;
        }
        if (b > best) {
          best = b;
          place = first + 1;
        }
        if (c > best) {
          best = c;
          place = first + 2;
        }
        if (d > best) {
          best = d;
          place = first + 3;
        }
      }
      hourlyCost[hour] = best;
      highest[hour] = place;
      sum += best;
    }
    return sum;
  }
}

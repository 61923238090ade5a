import type { Row } from "./market/row.ts";
import { MAX_SIZE } from "./simplex/denseInverse.ts";
import { SparseVector } from "./simplex/sparseVector.ts";
import type { TrueDuals } from "./simplex/trueDuals.ts";
import type { WorkingSet } from "./simplex/workingSet.ts";

const farmCoefficients = new SparseVector(MAX_SIZE);

/**
 * An optimal basis of one hour, or of a run of hours that held ramps join. Wind moves only bounds, so its prices hold at
 * any wind and its dispatch is affine in the wind. Wherever that dispatch keeps every limit, which is the basis's
 * critical region, it is optimal. Wind is given for the whole day, by hour and then farm.
 */
export class WindowBasis {
  readonly firstHour: number;
  readonly endHour: number;
  readonly rows: Row[] = [];
  readonly trueDuals: number[] = [];
  readonly rampsBind: boolean;
  /** The window's first place in the day's wind. */
  readonly windStart: number;
  /** For each of the window's winds. */
  readonly trueWindPrices: number[] = [];
  /** The dual objective, tie-breaks included: its value with no wind, then its slope for each of the window's winds. */
  readonly plane: number[] = [0];
  readonly bytes: number;
  /** For the cache: the number of the solve that last started from this basis. */
  lastUse = 0;
  private readonly widths: number[] = [];
  private readonly duals: number[] = [];
  /** Those of each free chain in turn, then the anchored ones; and their MW with no wind. */
  private readonly basics: number[] = [];
  private readonly basicMw: number[] = [];
  private readonly chainEnds: number[] = [];
  /** For each held ramp: its later variable, its side and its dual. */
  private readonly ramps: number[] = [];
  private readonly position: Int32Array;
  private readonly price: Float64Array;
  private readonly inverse: Float64Array;
  /** By free chain, then wind: the MW that it moves for each MW available. */
  private readonly response: Float64Array;

  /** Copies hours of an optimal working set that no held ramp joins to any other. */
  constructor(set: WorkingSet, duals: TrueDuals, firstHour: number, endHour: number) {
    const { count, unitCount, sourceCount } = set.offers;
    this.firstHour = firstHour;
    this.endHour = endHour;
    this.windStart = firstHour * (sourceCount - unitCount);
    const [rows, chains]: number[][] = [[], []];
    let [variables, rampsBind] = [0, false];
    for (let hour = firstHour; hour < endHour; hour++) {
      rows.push(...set.rowsByHour[hour]);
      this.widths.push(set.width[hour]);
      variables += set.width[hour];
      rampsBind ||= duals.rampsBind[hour] === 1;
    }
    this.rampsBind = rampsBind;
    for (const i of rows) {
      this.rows.push(set.rows[i]);
      this.duals.push(set.dual[i]);
      this.trueDuals.push(duals.dual[i]);
    }
    for (let g = 0; g < set.inverse.chains; g++) {
      if (set.chainStart[g] < firstHour * count || set.chainStart[g] >= endHour * count) continue;
      chains.push(g);
      for (let v = set.chainStart[g]; v >= 0; v = set.next(v)) this.addBasic(set, v);
      this.chainEnds.push(this.basics.length);
    }

    const [size, winds] = [rows.length, (endHour - firstHour) * (sourceCount - unitCount)];
    // One allocation, since each one outside the heap is slow.
    const buffer = new ArrayBuffer(8 * (size * (size + winds) + variables) + 4 * variables);
    this.inverse = new Float64Array(buffer, 0, size * size);
    this.response = new Float64Array(buffer, 8 * size * size, size * winds);
    this.price = new Float64Array(buffer, 8 * size * (size + winds), variables);
    this.position = new Int32Array(buffer, 8 * (size * (size + winds) + variables), variables);
    const { values, stride } = set.inverse;
    for (let i = 0, e = 0; i < size; i++) {
      for (let g = 0, start = rows[i] * stride; g < size; g++) this.inverse[e++] = values[start + chains[g]];
    }
    this.copyVariables(set);
    this.traceWind(set, duals, chains, winds);
    this.bytes = buffer.byteLength + 2500 + 100 * size + 60 * this.basics.length + 40 * winds;
  }

  /** Writes this basis's dispatch into the set, and returns whether every basic variable is within its segment. */
  dispatch(set: WorkingSet, windMw: Float64Array): boolean {
    const { position, basics, basicMw, chainEnds, response, widths, firstHour, windStart } = this;
    const { mw, position: placed } = set;
    const { count, pointMw, toleranceMw } = set.offers;
    for (let h = 0, e = 0; h < widths.length; h++) {
      set.width[firstHour + h] = widths[h];
      for (let v = (firstHour + h) * count, end = v + widths[h]; v < end; v++) {
        const k = position[e++];
        placed[v] = k;
        mw[v] = pointMw[k];
      }
    }
    const windEnd = windStart + this.trueWindPrices.length;
    let isWithin = true;
    for (let g = 0, b = 0, e = 0; b < basics.length; g++) {
      const isFree = g < chainEnds.length;
      let shiftMw = 0;
      if (isFree) for (let w = windStart; w < windEnd; w++) shiftMw += response[e++] * windMw[w];
      for (const end = isFree ? chainEnds[g] : basics.length; b < end; b++) {
        const value = basicMw[b] + shiftMw;
        const k = placed[basics[b]];
        mw[basics[b]] = value;
        if (value < pointMw[k] - toleranceMw || value > pointMw[k + 1] + toleranceMw) isWithin = false;
      }
    }
    return isWithin;
  }

  /** Adds this basis to the set's, as a diagonal block. Its dispatch must be there already. */
  load(set: WorkingSet): void {
    const { rows, price, inverse, widths, firstHour, ramps, basics } = this;
    const [start, size] = [set.rows.length, rows.length];
    for (const v of basics) set.addBasic(v);
    for (let e = 0; e < ramps.length; e += 3) {
      set.rampSide[ramps[e]] = ramps[e + 1];
      set.rampDual[ramps[e]] = ramps[e + 2];
    }
    for (let h = 0, e = 0; h < widths.length; h++) {
      for (let v = (firstHour + h) * set.offers.count, end = v + widths[h]; v < end; v++)
        set.price[v] = price[e++];
      set.markLoaded(firstHour + h);
    }
    set.inverse.grow(size, size);
    const { values, stride } = set.inverse;
    for (let i = 0; i < size; i++) {
      set.addRow(rows[i], this.duals[i], 0);
      set.label(basics[i === 0 ? 0 : this.chainEnds[i - 1]], start + i);
      for (let g = 0, to = (start + i) * stride + start; g < size; g++)
        values[to + g] = inverse[i * size + g];
    }
  }

  private addBasic(set: WorkingSet, v: number): void {
    this.basics.push(v);
    this.basicMw.push(set.mw[v]);
  }

  private copyVariables(set: WorkingSet): void {
    const { mw, position, price, basicPlace, rampSide } = set;
    const { count, pointMw, pointCost, slope, tieBreak } = set.offers;
    let cost = 0;
    for (let h = 0, e = 0; h < this.widths.length; h++) {
      for (let v = (this.firstHour + h) * count, end = v + this.widths[h]; v < end; v++, e++) {
        const k = position[v];
        this.position[e] = k;
        this.price[e] = price[v];
        cost += pointCost[k] + tieBreak[v] * mw[v];
        if (rampSide[v] !== 0) this.ramps.push(v, rampSide[v], set.rampDual[v]);
        if (basicPlace[v] < 0) continue;
        cost += slope[k] * (mw[v] - pointMw[k]);
        if (set.chain[v] < 0) this.addBasic(set, v);
      }
    }
    this.plane[0] = cost;
  }

  /** Only a farm that runs at its full available wind passes a change in that wind on to the chains and the cost. */
  private traceWind(set: WorkingSet, duals: TrueDuals, chains: number[], winds: number): void {
    const { plane, chainEnds, basicMw } = this;
    const { count, unitCount, sourceCount, last } = set.offers;
    const { values, stride } = set.inverse;
    const { indices, values: coefficients } = farmCoefficients;
    const shiftMw = chains.map(() => 0);
    for (let hour = this.firstHour, w = 0; hour < this.endHour; hour++) {
      for (let v = hour * count + unitCount; v < hour * count + sourceCount; v++, w++) {
        const isFull = set.position[v] === last[v];
        this.trueWindPrices.push(duals.windPrice[v]);
        plane.push(isFull ? -set.price[v] : 0);
        if (!isFull) continue;
        plane[0] += set.price[v] * set.mw[v];
        farmCoefficients.length = 0;
        set.pushCoefficients(v, farmCoefficients);
        for (let g = 0; g < chains.length; g++) {
          let response = 0;
          for (let e = 0; e < farmCoefficients.length; e++)
            response -= values[indices[e] * stride + chains[g]] * coefficients[e];
          this.response[g * winds + w] = response;
          shiftMw[g] += response * set.mw[v];
        }
      }
    }
    for (let g = 0, b = 0; g < chains.length; g++) for (; b < chainEnds[g]; b++) basicMw[b] -= shiftMw[g];
  }
}

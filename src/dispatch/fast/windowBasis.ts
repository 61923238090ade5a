import type { Row } from "./market/row.ts";
import type { Scenario } from "./market/scenario.ts";
import { MAX_SIZE } from "./simplex/denseInverse.ts";
import type { TrueDuals } from "./simplex/pivot/trueDuals.ts";
import type { WorkingSet } from "./simplex/workingSet.ts";

const shiftMw = new Float64Array(MAX_SIZE);

/**
 * An optimal basis of one hour, or of a run of hours that held ramps join. Its prices hold in any scenario, and its
 * dispatch is affine in the sources' MW. Wherever that dispatch keeps every limit, which is the basis's critical region,
 * it is optimal.
 */
export class WindowBasis {
  readonly firstHour: number;
  readonly endHour: number;
  readonly rows: Row[] = [];
  readonly trueDuals: number[] = [];
  readonly rampsBind: boolean = false;
  /** The window's first place in `Scenario.mw`. */
  readonly firstPlace: number;
  /** For each of the window's places. */
  readonly trueGradient: number[] = [];
  /** The dual objective, tie-breaks included: its value with every source at 0, then its slope for each place. */
  readonly plane: number[] = [0];
  readonly bytes: number;
  /** For the cache: the number of the solve that last started from this basis. */
  lastUse = 0;
  private readonly widths: number[] = [];
  private readonly duals: number[] = [];
  /** Those of each free chain in turn, then the anchored ones; and their MW when it was copied. */
  private readonly basics: number[] = [];
  private readonly basicMw: number[] = [];
  private readonly chainEnds: number[] = [];
  /** For each held ramp: its later variable and its side. */
  private readonly ramps: number[] = [];
  private readonly position: Int32Array;
  private readonly price: Float64Array;
  private readonly inverse: Float64Array;
  /** For each row, what it lacks with `basicMw`: a constant, then a slope for each source in its hour. */
  private readonly lack: Float64Array;

  /** Copies hours of an optimal working set that no held ramp joins to any other. */
  constructor(set: WorkingSet, duals: TrueDuals, firstHour: number, endHour: number) {
    const { count } = set.offers;
    const { sources } = set.offers.scenario;
    this.firstHour = firstHour;
    this.endHour = endHour;
    this.firstPlace = firstHour * sources;
    const rows: number[] = [];
    const chains: number[] = [];
    let variables = 0;
    // No cache keeps the factors of a ceiling row.
    let factorBytes = 0;
    for (let hour = firstHour; hour < endHour; hour++) {
      const own = set.rowsByHour[hour];
      for (let k = 0; k < own.length; k++) {
        rows.push(own[k]);
        this.rows.push(set.rows[own[k]]);
        this.duals.push(set.dual[own[k]]);
        this.trueDuals.push(duals.dual[own[k]]);
        if (set.rows[own[k]].kind === "ceiling") factorBytes += 8 * count;
      }
      this.widths.push(set.width[hour]);
      variables += set.width[hour];
      if (duals.rampsBind[hour] === 1) this.rampsBind = true;
    }
    for (let g = 0; g < set.inverse.chains; g++) {
      if (set.chainStart[g] < firstHour * count || set.chainStart[g] >= endHour * count) continue;
      chains.push(g);
      for (let v = set.chainStart[g]; v >= 0; v = set.next(v)) this.addBasic(set, v);
      this.chainEnds.push(this.basics.length);
    }

    const size = rows.length;
    // One allocation, since each one outside the heap is slow.
    const buffer = new ArrayBuffer(8 * (size * (size + sources + 1) + variables) + 4 * variables);
    this.inverse = new Float64Array(buffer, 0, size * size);
    this.lack = new Float64Array(buffer, 8 * size * size, size * (sources + 1));
    this.price = new Float64Array(buffer, 8 * size * (size + sources + 1), variables);
    this.position = new Int32Array(buffer, 8 * (size * (size + sources + 1) + variables), variables);
    const { values, stride } = set.inverse;
    for (let i = 0, e = 0; i < size; i++) {
      for (let g = 0, start = rows[i] * stride; g < size; g++) this.inverse[e++] = values[start + chains[g]];
    }
    this.copyVariables(set);
    this.traceSources(set, duals);
    const listBytes = 2500 + 100 * size + 60 * this.basics.length + 40 * this.plane.length;
    this.bytes = buffer.byteLength + factorBytes + listBytes;
  }

  /** Writes this basis's dispatch into the set, and returns whether every basic variable is within its segment. */
  dispatch(set: WorkingSet): boolean {
    const { position, basics, basicMw, chainEnds, widths, firstHour } = this;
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
    this.shiftChains(set.offers.scenario);
    let isWithin = true;
    for (let g = 0, b = 0; b < basics.length; g++) {
      const isFree = g < chainEnds.length;
      for (const end = isFree ? chainEnds[g] : basics.length; b < end; b++) {
        const value = basicMw[b] + (isFree ? shiftMw[g] : 0);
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
    const start = set.rows.length;
    const size = rows.length;
    for (let b = 0; b < basics.length; b++) set.addBasic(basics[b]);
    for (let e = 0; e < ramps.length; e += 2) set.rampSide[ramps[e]] = ramps[e + 1];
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
        if (rampSide[v] !== 0) this.ramps.push(v, rampSide[v]);
        if (basicPlace[v] < 0) continue;
        cost += slope[k] * (mw[v] - pointMw[k]);
        if (set.chain[v] < 0) this.addBasic(set, v);
      }
    }
    this.plane[0] = cost;
  }

  /** Sets `shiftMw` to how far each free chain must move from `basicMw` to meet the rows in this scenario. */
  private shiftChains({ mw, sources }: Scenario): void {
    const { rows, lack, inverse } = this;
    const size = rows.length;
    for (let g = 0; g < size; g++) shiftMw[g] = 0;
    for (let i = 0, e = 0; i < size; i++) {
      let lackMw = lack[e++];
      for (let place = rows[i].hour * sources, end = place + sources; place < end; place++)
        lackMw += lack[e++] * mw[place];
      for (let g = 0; g < size; g++) shiftMw[g] += inverse[i * size + g] * lackMw;
    }
  }

  /** A source reaches the rows and the cost through the rows' targets, and through followers that sit on a bound. */
  private traceSources(set: WorkingSet, duals: TrueDuals): void {
    const { plane, lack, rows } = this;
    const { count, first, slope } = set.offers;
    const { sources, loads, followers, share, mw } = set.offers.scenario;
    const stride = sources + 1;
    for (let hour = this.firstHour, firstRow = 0; hour < this.endHour; hour++) {
      const endRow = firstRow + set.rowsByHour[hour].length;
      for (let s = 0, l = 0; s < sources; s++) {
        let costPerMw = 0;
        for (let f = 0; f < followers[s].length && followers[s][f] < set.width[hour]; f++) {
          const j = followers[s][f];
          const v = hour * count + j;
          const perMw = set.basicPlace[v] < 0 ? share[set.position[v]] : 0;
          if (perMw === 0) continue;
          costPerMw += perMw * (slope[first[v]] - set.price[v]);
          for (let i = firstRow; i < endRow; i++)
            lack[i * stride + 1 + s] -= perMw * rows[i].factors.values[j];
        }
        const load = l < loads.length && loads[l] === s ? l++ : -1;
        for (let i = firstRow; i < endRow; i++) {
          const perMw = load >= 0 && rows[i].perLoadMw.length > 0 ? rows[i].perLoadMw[load] : 0;
          costPerMw += this.duals[i] * perMw;
          lack[i * stride + 1 + s] += perMw;
          lack[i * stride] -= lack[i * stride + 1 + s] * mw[hour * sources + s];
        }
        this.trueGradient.push(duals.gradient[hour * sources + s]);
        plane.push(costPerMw);
        plane[0] -= costPerMw * mw[hour * sources + s];
      }
      firstRow = endRow;
    }
  }
}

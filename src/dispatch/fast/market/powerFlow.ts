import { LRUCache } from "lru-cache";
import { factoriseLdl, type SparseLdl, solveLdl } from "../../../numerics/linear/sparseLdl.ts";
import type { DayModel } from "../../model/dayModel.ts";
import type { Line } from "../../model/schedule/network.ts";
import type { Offers } from "./offers.ts";
import type { Factors, Row } from "./row.ts";

const FACTOR_CACHE_BYTES = 32 * 2 ** 20;
const ROUNDING = 1e-13;

/** Null if the susceptance matrix is singular, as negative reactances can make it: injections then fix no flows. */
export function createPowerFlow(model: DayModel, offers: Offers): PowerFlow | null {
  const { buses, lines, references } = model.network;
  const isReference = (b: number): boolean => references[buses[b].island] === b;
  // A reference bus keeps a row of its own, which nothing touches; so every bus has a place.
  const entries = references.map((b): [number, number, number] => [b, b, 1]);
  for (const { from, to, mwPerRadian } of lines) {
    if (from === to) continue;
    if (!isReference(from)) entries.push([from, from, mwPerRadian]);
    if (!isReference(to)) entries.push([to, to, mwPerRadian]);
    if (!isReference(from) && !isReference(to)) entries.push([from, to, -mwPerRadian]);
  }
  const ldl = factoriseLdl(buses.length, entries);
  return ldl && new PowerFlow(model, offers, ldl);
}

/** The network as a linear map from offers to flows: one sparse solve for all lines, or one row of shift factors. */
export class PowerFlow {
  /** The lines that have a limit. "Limit i" is that of `limited[i]`. */
  readonly limited: Line[];
  readonly minFlowMw: Float64Array;
  readonly maxFlowMw: Float64Array;
  /** By limit, as the last `solveFlows` left them. */
  readonly flowMw: Float64Array;
  private readonly model: DayModel;
  private readonly offers: Offers;
  private readonly ldl: SparseLdl;
  private readonly angles: Float64Array;
  private readonly offerPlace: Int32Array;
  private readonly referencePlace: Int32Array;
  private readonly fromPlace: Int32Array;
  private readonly toPlace: Int32Array;
  private readonly mwPerRadian: Float64Array;
  /** By hour, then limit: the flows of the demand and the phase shifters, served from the reference buses. */
  private readonly baseFlowMw: Float64Array[];
  /** Keyed by limit, or by −1 − island. */
  private readonly factors: LRUCache<number, Factors>;

  constructor(model: DayModel, offers: Offers, ldl: SparseLdl) {
    const { place } = ldl;
    this.model = model;
    this.offers = offers;
    this.ldl = ldl;
    this.limited = model.network.lines.filter(
      (line) => line.minFlowMw > -Infinity || line.maxFlowMw < Infinity,
    );
    this.minFlowMw = Float64Array.from(this.limited, (line) => line.minFlowMw);
    this.maxFlowMw = Float64Array.from(this.limited, (line) => line.maxFlowMw);
    this.mwPerRadian = Float64Array.from(this.limited, (line) => line.mwPerRadian);
    this.fromPlace = Int32Array.from(this.limited, (line) => place[line.from]);
    this.toPlace = Int32Array.from(this.limited, (line) => place[line.to]);
    this.flowMw = new Float64Array(this.limited.length);
    this.angles = new Float64Array(place.length);
    this.offerPlace = offers.bus.map((b) => place[b]);
    this.referencePlace = Int32Array.from(model.network.references, (b) => place[b]);
    this.baseFlowMw = model.loadMw.map((_, hour) => this.flowsOn(this.limited, hour, []));
    const fitting = Math.ceil(FACTOR_CACHE_BYTES / (8 * offers.count + 256));
    this.factors = new LRUCache({ max: Math.min(fitting, this.limited.length + this.referencePlace.length) });
  }

  /** Sets `flowMw` to the flows that `width` offers, from `mw[start]` on, would add. */
  solveFlows(mw: Float64Array, start: number, width: number): void {
    const { angles, offerPlace, flowMw, mwPerRadian, fromPlace, toPlace } = this;
    angles.fill(0);
    for (let j = 0; j < width; j++) angles[offerPlace[j]] += mw[start + j];
    this.solveAngles();
    for (let i = 0; i < flowMw.length; i++)
      flowMw[i] = mwPerRadian[i] * (angles[fromPlace[i]] - angles[toPlace[i]]);
  }

  /** The limit that the hour's dispatch breaks by the most MW, or −1. It leaves the hour's flows in `flowMw`. */
  worstLimit(hour: number, mw: Float64Array, width: number): number {
    const { flowMw, minFlowMw, maxFlowMw } = this;
    if (flowMw.length === 0) return -1;
    this.solveFlows(mw, hour * this.offers.count, width);
    const baseFlowMw = this.baseFlowMw[hour];
    let worst = -1;
    let worstMw = this.offers.toleranceMw;
    for (let i = 0; i < flowMw.length; i++) {
      const flow = flowMw[i] + baseFlowMw[i];
      flowMw[i] = flow;
      if (flow - maxFlowMw[i] <= worstMw && minFlowMw[i] - flow <= worstMw) continue;
      worst = i;
      worstMw = Math.max(flow - maxFlowMw[i], minFlowMw[i] - flow);
    }
    return worst;
  }

  /** The row for a limit that `worstLimit` has just found. */
  lineRow(hour: number, limit: number): Row {
    const side = this.flowMw[limit] < this.minFlowMw[limit] ? 1 : -1;
    const targetMw = (side > 0 ? this.minFlowMw : this.maxFlowMw)[limit] - this.baseFlowMw[hour][limit];
    return { kind: "line", hour, index: limit, factors: this.factorsOf(limit), side, targetMw };
  }

  balanceRows(hour: number): Row[] {
    const { buses, references } = this.model.network;
    const demandMw = references.map(() => 0);
    for (let b = 0; b < buses.length; b++)
      demandMw[buses[b].island] += this.model.loadMw[hour][b] + this.model.shuntMw[hour][b];
    return demandMw.map((targetMw, index) => ({
      kind: "balance",
      hour,
      index,
      factors: this.factorsOf(-1 - index),
      side: 0,
      targetMw,
    }));
  }

  /** The whole flows on any lines, given the hour's MW by offer. */
  flowsOn(lines: Line[], hour: number, offerMw: ArrayLike<number>): Float64Array {
    const { angles, model } = this;
    const { place } = this.ldl;
    const { buses } = model.network;
    for (let b = 0; b < buses.length; b++) angles[place[b]] = -model.loadMw[hour][b] - model.shuntMw[hour][b];
    for (let j = 0; j < offerMw.length; j++) angles[this.offerPlace[j]] += offerMw[j];
    for (const { from, to, mwPerRadian, shiftRadians } of model.network.lines) {
      angles[place[from]] += mwPerRadian * shiftRadians;
      angles[place[to]] -= mwPerRadian * shiftRadians;
    }
    this.solveAngles();
    return new Float64Array(
      lines.map(
        (line) => line.mwPerRadian * (angles[place[line.from]] - angles[place[line.to]] - line.shiftRadians),
      ),
    );
  }

  /** By bus: its island's dual plus Σ dual·shift factor over the line rows. */
  busPrices(hour: number, rows: Row[], duals: ArrayLike<number>): number[] {
    const { buses, references } = this.model.network;
    const islandPrices = references.map(() => 0);
    this.angles.fill(0);
    for (const [i, { kind, index }] of rows.entries()) {
      if (rows[i].hour !== hour) continue;
      if (kind === "balance") islandPrices[index] = duals[i];
      else this.addAcross(index, duals[i]);
    }
    this.solveAngles();
    return buses.map(({ island }, b) => islandPrices[island] + this.angles[this.ldl.place[b]]);
  }

  private factorsOf(key: number): Factors {
    const cached = this.factors.get(key);
    if (cached) return cached;
    const { bus } = this.offers;
    const values = new Float64Array(bus.length);
    if (key < 0) {
      for (let j = 0; j < bus.length; j++)
        values[j] = this.model.network.buses[bus[j]].island === -1 - key ? 1 : 0;
    } else {
      // B is symmetric, so one solve gives a line's shift factors for every bus.
      this.angles.fill(0);
      this.addAcross(key, 1);
      this.solveAngles();
      for (let j = 0; j < bus.length; j++) {
        const factor = this.angles[this.offerPlace[j]];
        values[j] = Math.abs(factor) < ROUNDING ? 0 : factor;
      }
    }
    const factors = { values, min: 0, max: 0 };
    for (const value of values) {
      factors.min = Math.min(factors.min, value);
      factors.max = Math.max(factors.max, value);
    }
    this.factors.set(key, factors);
    return factors;
  }

  private addAcross(limit: number, weight: number): void {
    this.angles[this.fromPlace[limit]] += weight * this.mwPerRadian[limit];
    this.angles[this.toPlace[limit]] -= weight * this.mwPerRadian[limit];
  }

  /** Turns injections into angles, in place. */
  private solveAngles(): void {
    for (let i = 0; i < this.referencePlace.length; i++) this.angles[this.referencePlace[i]] = 0;
    solveLdl(this.ldl, this.angles);
  }
}

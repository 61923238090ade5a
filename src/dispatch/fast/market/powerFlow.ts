import { LRUCache } from "lru-cache";
import type { DayModel } from "../../model/dayModel.ts";
import type { Line } from "../../model/schedule/network.ts";
import type { UncertainLoad } from "../../model/schedule/scheduleSources.ts";
import { NO_BUS } from "./offer.ts";
import type { Offers } from "./offers.ts";
import type { Factors, PricedRow, Row } from "./row.ts";
import { type Gauge, readFlowsMw, type Susceptance } from "./susceptance.ts";

const FACTOR_CACHE_BYTES = 32 * 2 ** 20;
const ROUNDING = 1e-13;

/** The network as a linear map from offers to flows: one sparse solve for all lines, or one row of shift factors. */
export class PowerFlow {
  /** The lines that have a limit. "Limit i" is that of `limited[i]`. */
  readonly limited: Line[];
  readonly minFlowMw: Float64Array;
  readonly maxFlowMw: Float64Array;
  /** By limit, as the last `worstLimit` left them. */
  readonly flowMw: Float64Array;
  private readonly model: DayModel;
  private readonly offers: Offers;
  private readonly susceptance: Susceptance;
  private readonly loads: UncertainLoad[];
  private readonly angles: Float64Array;
  private readonly offerPlace: Int32Array;
  private readonly draws: { offer: number; bus: number; perMw: number }[];
  private readonly fromPlace: Int32Array;
  private readonly toPlace: Int32Array;
  private readonly mwPerRadian: Float64Array;
  /** By hour, then limit: the flows of the certain demand and the phase shifters, served from the reference buses. */
  private readonly baseFlowMw: Float64Array[];
  /** Keyed by limit, or by −1 − island. */
  private readonly factors: LRUCache<number, Factors>;

  constructor(model: DayModel, offers: Offers, susceptance: Susceptance) {
    const { lines, references } = model.network;
    const { place, ground, size } = susceptance;
    const isLimited = (line: Line): boolean => line.minFlowMw > -Infinity || line.maxFlowMw < Infinity;
    const gauges = susceptance.gauges.filter((_, l) => isLimited(lines[l]));
    this.model = model;
    this.offers = offers;
    this.susceptance = susceptance;
    this.loads = model.sources.filter((source) => source.kind === "load");
    this.limited = lines.filter(isLimited);
    this.minFlowMw = Float64Array.from(this.limited, (line) => line.minFlowMw);
    this.maxFlowMw = Float64Array.from(this.limited, (line) => line.maxFlowMw);
    this.mwPerRadian = Float64Array.from(gauges, (gauge) => gauge.mwPerRadian);
    this.fromPlace = Int32Array.from(gauges, (gauge) => gauge.fromPlace);
    this.toPlace = Int32Array.from(gauges, (gauge) => gauge.toPlace);
    this.flowMw = new Float64Array(gauges.length);
    this.angles = new Float64Array(size);
    this.offerPlace = Int32Array.from(offers.list, ({ bus }) => (bus === NO_BUS ? ground : place[bus]));
    this.draws = offers.list.flatMap(({ draw }, offer) => (draw ? { offer, ...draw } : []));
    this.baseFlowMw = model.loadMw.map((_, hour) => {
      this.injectCertain(hour);
      return this.read(gauges);
    });
    const fitting = Math.ceil(FACTOR_CACHE_BYTES / (8 * offers.count + 256));
    this.factors = new LRUCache({ max: Math.min(fitting, gauges.length + references.length) });
  }

  /** The limit that the hour's dispatch breaks by the most MW, or −1. It leaves the hour's flows in `flowMw`. */
  worstLimit(hour: number, mw: Float64Array, width: number): number {
    const { angles, flowMw, minFlowMw, maxFlowMw, mwPerRadian, fromPlace, toPlace } = this;
    if (flowMw.length === 0) return -1;
    angles.fill(0);
    this.injectDispatch(hour, mw, width);
    this.susceptance.solve(angles);
    const baseFlowMw = this.baseFlowMw[hour];
    let worst = -1;
    let worstMw = this.offers.toleranceMw;
    for (let i = 0; i < flowMw.length; i++) {
      const flow = mwPerRadian[i] * (angles[fromPlace[i]] - angles[toPlace[i]]) + baseFlowMw[i];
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
    const certainMw = (side > 0 ? this.minFlowMw : this.maxFlowMw)[limit] - this.baseFlowMw[hour][limit];
    const factors = this.factorsOf(limit);
    const perLoadMw = this.perLoadMw(hour, factors);
    return { kind: "line", hour, index: limit, factors, side, certainMw, perLoadMw };
  }

  balanceRows(hour: number): Row[] {
    const { buses, references } = this.model.network;
    const demandMw = references.map(() => 0);
    const byBusMw = this.certainDemandMw(hour);
    for (let b = 0; b < buses.length; b++) demandMw[buses[b].island] += byBusMw[b];
    return demandMw.map((certainMw, index) => {
      const factors = this.factorsOf(-1 - index);
      const perLoadMw = this.perLoadMw(hour, factors);
      return { kind: "balance", hour, index, factors, side: 0, certainMw, perLoadMw };
    });
  }

  /** The flows on all lines. */
  flows(hour: number, mw: Float64Array, width: number): Float64Array {
    this.injectCertain(hour);
    this.injectDispatch(hour, mw, width);
    return this.read(this.susceptance.gauges);
  }

  /** By bus: its island's dual plus Σ dual·shift factor over the hour's line rows. */
  busPrices(rows: PricedRow[]): number[] {
    const { angles, susceptance } = this;
    const { buses, references } = this.model.network;
    const islandPrices = references.map(() => 0);
    angles.fill(0);
    for (const { row, dual } of rows) {
      if (row.kind === "balance") islandPrices[row.index] = dual;
      else if (row.kind === "line") this.addAcross(row.index, dual);
    }
    if (rows.some(({ row }) => row.kind === "line")) susceptance.solve(angles);
    return buses.map(({ island }, b) => islandPrices[island] + angles[susceptance.place[b]]);
  }

  /** By bus: load, shunt and the constant losses of DC lines, less the fixed profiles. */
  private certainDemandMw(hour: number): Float64Array {
    const { loadMw, shuntMw, dcLines } = this.model;
    const demandMw = loadMw[hour].slice();
    for (let b = 0; b < demandMw.length; b++) demandMw[b] += shuntMw[hour][b];
    for (const { bus, upperMw } of this.offers.fixed) demandMw[bus] -= upperMw[hour];
    for (const { to, lossMw } of dcLines) demandMw[to] += lossMw;
    return demandMw;
  }

  private injectCertain(hour: number): void {
    const { place, shiftMw } = this.susceptance;
    const demandMw = this.certainDemandMw(hour);
    this.angles.set(shiftMw);
    for (let b = 0; b < demandMw.length; b++) this.angles[place[b]] -= demandMw[b];
  }

  /** Adds the hour's first `width` offers and its uncertain loads. */
  private injectDispatch(hour: number, mw: Float64Array, width: number): void {
    const { angles, offerPlace, draws, loads } = this;
    const { place } = this.susceptance;
    const { count, scenario } = this.offers;
    const base = hour * count;
    for (let j = 0; j < width; j++) angles[offerPlace[j]] += mw[base + j];
    for (let d = 0; d < draws.length; d++)
      angles[place[draws[d].bus]] -= draws[d].perMw * mw[base + draws[d].offer];
    for (let l = 0; l < loads.length; l++) {
      const { buses } = loads[l];
      const shares = loads[l].shares[hour];
      const loadMw = scenario.mw[hour * scenario.sources + scenario.loads[l]];
      for (let i = 0; i < buses.length; i++) angles[place[buses[i]]] -= shares[i] * loadMw;
    }
  }

  private read(gauges: Gauge[]): Float64Array {
    this.susceptance.solve(this.angles);
    return readFlowsMw(gauges, this.angles);
  }

  /** With an uncertain load every bus can dump power, so its surplus offer holds its factor. */
  private perLoadMw(hour: number, { values }: Factors): number[] {
    const { surplus } = this.offers.start;
    const perLoadMw: number[] = [];
    for (const { buses, shares } of this.loads) {
      let sum = 0;
      for (let i = 0; i < buses.length; i++) sum += shares[hour][i] * values[surplus + buses[i]];
      perLoadMw.push(sum);
    }
    return perLoadMw;
  }

  private factorsOf(key: number): Factors {
    const cached = this.factors.get(key);
    if (cached) return cached;
    const { angles, offerPlace } = this;
    const { buses } = this.model.network;
    const { place } = this.susceptance;
    const { list, count, start } = this.offers;
    angles.fill(0);
    if (key < 0) {
      for (let b = 0; b < buses.length; b++) if (buses[b].island === -1 - key) angles[place[b]] = 1;
    } else {
      // B is symmetric, so one solve gives a line's shift factors for every bus.
      this.addAcross(key, 1);
      this.susceptance.solve(angles);
    }
    const values = new Float64Array(count);
    for (let j = 0; j < count; j++) if (list[j].bus !== NO_BUS) values[j] = angles[offerPlace[j]];
    for (const { offer, bus, perMw } of this.draws) values[offer] -= perMw * angles[place[bus]];
    const factors = { values, min: 0, max: 0 };
    for (let j = 0; j < count; j++) {
      if (Math.abs(values[j]) < ROUNDING) values[j] = 0;
      if (j < start.shedding) continue;
      factors.min = Math.min(factors.min, values[j]);
      factors.max = Math.max(factors.max, values[j]);
    }
    this.factors.set(key, factors);
    return factors;
  }

  private addAcross(limit: number, weight: number): void {
    this.angles[this.fromPlace[limit]] += weight * this.mwPerRadian[limit];
    this.angles[this.toPlace[limit]] -= weight * this.mwPerRadian[limit];
  }
}

import { factoriseNetwork, readFlowsMw, type Susceptance } from "../../dispatch/fast/market/susceptance.ts";
import type { Line, Network } from "../../dispatch/model/schedule/network.ts";
import type { DayProgram } from "../../dispatch/program/dayProgram.ts";
import { addTo, constant, evaluate, type LinearProgram } from "../../dispatch/program/linearProgram.ts";

const OVERLOAD_MW = 1e-6;
/** Relieving an hour's worst lines relieves most others, so no more are added at once. */
const LINES_PER_HOUR = 8;
const ROUNDING = 1e-9;

/** Null for a network that has no shift factors, which needs its angles and every limit. */
export function createLazyLines(network: Network): LazyLines | null {
  const susceptance = factoriseNetwork(network);
  return susceptance && new LazyLines(network, susceptance);
}

/** The network as one balance for each island, and a row of shift factors for each line that has been near its limit. */
export class LazyLines {
  private readonly network: Network;
  private readonly susceptance: Susceptance;
  /** Each day, with the lines that it has rows for in each hour. */
  private readonly days: { day: DayProgram; limited: Set<Line>[] }[] = [];

  constructor(network: Network, susceptance: Susceptance) {
    this.network = network;
    this.susceptance = susceptance;
  }

  /** Takes the place of the network component. */
  readonly addBalances = (day: DayProgram): void => {
    const { buses, references } = this.network;
    for (const injections of day.injections) {
      const sums = references.map(() => constant(0));
      for (const [b, { island }] of buses.entries()) addTo(sums[island], injections[b]);
      for (const sum of sums) day.lp.addRow(0, sum, 0);
    }
    this.days.push({ day, limited: day.injections.map(() => new Set()) });
  };

  /** Adds to `rows` the limits that a solution breaks, or comes within `margin` of as a share. Says if it broke any. */
  addLimits(rows: LinearProgram, columnValues: Float64Array, margin: number): boolean {
    const { lines } = this.network;
    let isBroken = false;
    for (const { day, limited } of this.days) {
      for (const [hour, injections] of day.injections.entries()) {
        const injectedMw = injections.map((net) => evaluate(net, columnValues));
        const flowsMw = this.flowsMw(injectedMw);
        const near = lines.flatMap((line, l) => {
          const excessMw = excessOf(line, flowsMw[l]);
          const isNear = excessMw > OVERLOAD_MW - margin * Math.abs(flowsMw[l]);
          return isNear && !limited[hour].has(line) ? { line, l, flowMw: flowsMw[l], excessMw } : [];
        });
        near.sort((a, b) => b.excessMw - a.excessMw);
        for (const { line, l, flowMw, excessMw } of near.slice(0, LINES_PER_HOUR)) {
          isBroken ||= excessMw > OVERLOAD_MW;
          limited[hour].add(line);
          const flow = constant(flowMw);
          for (const [b, factor] of this.shiftFactors(l).entries()) {
            if (Math.abs(factor) < ROUNDING) continue;
            addTo(flow, injections[b], factor);
            flow.constant -= factor * injectedMw[b];
          }
          rows.addRow(line.minFlowMw, flow, line.maxFlowMw);
        }
      }
    }
    return isBroken;
  }

  breaksLimits(columnValues: Float64Array): boolean {
    const { lines } = this.network;
    return this.days.some(({ day, limited }) =>
      day.injections.some((injections, hour) =>
        this.flowsMw(injections.map((net) => evaluate(net, columnValues))).some(
          (flowMw, l) => excessOf(lines[l], flowMw) > OVERLOAD_MW && !limited[hour].has(lines[l]),
        ),
      ),
    );
  }

  private flowsMw(injectedMw: number[]): Float64Array {
    const { place, gauges, shiftMw, solve } = this.susceptance;
    const angles = shiftMw.slice();
    for (const [b, mw] of injectedMw.entries()) angles[place[b]] += mw;
    solve(angles);
    return readFlowsMw(gauges, angles);
  }

  /** The matrix is symmetric, so one solve gives a line's factors for every bus. */
  private shiftFactors(line: number): number[] {
    const { size, place, gauges, solve } = this.susceptance;
    const { fromPlace, toPlace, mwPerRadian } = gauges[line];
    const factors = new Float64Array(size);
    factors[fromPlace] += mwPerRadian;
    factors[toPlace] -= mwPerRadian;
    solve(factors);
    return this.network.buses.map((_, b) => factors[place[b]]);
  }
}

function excessOf({ minFlowMw, maxFlowMw }: Line, flowMw: number): number {
  return Math.max(flowMw - maxFlowMw, minFlowMw - flowMw);
}

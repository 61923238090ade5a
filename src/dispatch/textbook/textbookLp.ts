import type { ModelData } from "highs";
import { LinearProgram, type Term } from "../components/linearProgram.ts";
import { clipCost, costAt } from "../model/convexCost.ts";
import type { DayModel } from "../model/dayModel.ts";
import type { Line } from "../model/network.ts";
import { hasRampRow, type OutputRange, outputRange, reachableRange } from "../model/outputRange.ts";
import type { Unit } from "../model/scheduleUnits.ts";
import type { SolveKind } from "../solution/solution.ts";

/** Angles are held in hundredths of a radian, which brings their coefficients near those of the MW columns. */
export const RADIANS_PER_ANGLE = 0.01;

/** A unit's output is `baseMw` plus one column for each segment of its cost. */
interface Output {
  baseMw: number;
  baseCost: number;
  segments: number[];
}

/** Where one hour's quantities are among the LP's columns and rows. An hour's columns are consecutive. */
export interface HourLayout {
  firstColumn: number;
  endColumn: number;
  baseCost: number;
  outputs: Output[];
  wind: number[];
  shed: number[];
  angles: number[];
  balanceRows: number[];
}

export interface TextbookLp {
  data: ModelData;
  hours: HourLayout[];
  rampRows: number[];
}

/** The day as the model states it, with bus angles and every row. The wind's upper bounds are left at 0. */
export function buildTextbookLp(model: DayModel, kind: SolveKind): TextbookLp {
  const lp = new LinearProgram();
  const ranges = model.units.map(kind === "exact" ? outputRange : reachableRange);
  const hours = model.loadMw.map((_, hour) => addHour(lp, model, ranges, hour));
  const rampRows = kind === "exact" ? model.units.flatMap((unit, u) => addRamps(lp, unit, u, hours)) : [];
  return { data: lp.toModelData(), hours, rampRows };
}

function addHour(lp: LinearProgram, model: DayModel, ranges: OutputRange[], hour: number): HourLayout {
  const { buses, lines, references } = model.network;
  const firstColumn = lp.cost.length;
  const outputs = model.units.map((unit, u) => addOutput(lp, unit, ranges[u], hour));
  const wind = model.farmBuses.map(() => lp.addColumn(0, 0, 0));
  const shed = buses.map((_, b) => lp.addColumn(0, Math.max(model.loadMw[hour][b], 0), model.shedPenalty));
  const angles = buses.map(({ island }, b) =>
    references[island] === b ? lp.addColumn(0, 0, 0) : lp.addColumn(-Infinity, Infinity, 0),
  );
  const balanceRows = addBalances(lp, model, hour, { outputs, wind, shed, angles });
  for (const line of lines) addFlowLimit(lp, line, angles);
  const baseCost = outputs.reduce((sum, output) => sum + output.baseCost, 0);
  return { firstColumn, endColumn: lp.cost.length, baseCost, outputs, wind, shed, angles, balanceRows };
}

function addOutput(lp: LinearProgram, unit: Unit, range: OutputRange, hour: number): Output {
  if (!unit.on[hour]) return { baseMw: 0, baseCost: 0, segments: [] };
  const [lowerMw, upperMw] = [range.lowerMw[hour], range.upperMw[hour]];
  const baseMw = lowerMw > -Infinity ? lowerMw : Math.min(0, upperMw);
  const segments = clipCost(unit.cost, lowerMw, Math.max(lowerMw, upperMw)).map(({ fromMw, toMw, slope }) => {
    const startMw = Math.min(Math.max(baseMw, fromMw), toMw);
    return lp.addColumn(fromMw - startMw, toMw - startMw, slope);
  });
  return { baseMw, baseCost: costAt(unit.cost, baseMw), segments };
}

/** output + wind + shed − flows out = load + Gs */
function addBalances(
  lp: LinearProgram,
  { network, units, farmBuses, loadMw }: DayModel,
  hour: number,
  { outputs, wind, shed, angles }: Pick<HourLayout, "outputs" | "wind" | "shed" | "angles">,
): number[] {
  const terms = shed.map((column): Term[] => [[column, 1]]);
  const demandMw = network.buses.map(({ shuntMw }, b) => loadMw[hour][b] + shuntMw);
  for (const [u, { bus }] of units.entries()) {
    terms[bus].push(...outputTerms(outputs[u], 1));
    demandMw[bus] -= outputs[u].baseMw;
  }
  for (const [f, bus] of farmBuses.entries()) terms[bus].push([wind[f], 1]);
  for (const line of network.lines) {
    terms[line.from].push(...flowTerms(line, angles, -1));
    terms[line.to].push(...flowTerms(line, angles, 1));
    demandMw[line.from] -= line.mwPerRadian * line.shiftRadians;
    demandMw[line.to] += line.mwPerRadian * line.shiftRadians;
  }
  return terms.map((busTerms, b) => lp.addRow(demandMw[b], busTerms, demandMw[b]));
}

/** minFlow ≤ (θ_from − θ_to − shift)/(x·tap) ≤ maxFlow */
function addFlowLimit(lp: LinearProgram, line: Line, angles: number[]): void {
  if (line.minFlowMw === -Infinity && line.maxFlowMw === Infinity) return;
  const shiftMw = line.mwPerRadian * line.shiftRadians;
  lp.addRow(line.minFlowMw + shiftMw, flowTerms(line, angles, 1), line.maxFlowMw + shiftMw);
}

/** −rampDown ≤ p(hour) − p(hour − 1) ≤ rampUp, while the unit is on in both */
function addRamps(lp: LinearProgram, unit: Unit, u: number, hours: HourLayout[]): number[] {
  return hours.flatMap((layout, hour) => {
    if (!hasRampRow(unit, hour)) return [];
    const [before, now] = [hours[hour - 1].outputs[u], layout.outputs[u]];
    const stepMw = now.baseMw - before.baseMw;
    const terms = [...outputTerms(now, 1), ...outputTerms(before, -1)];
    return lp.addRow(-unit.rampDownMwPerHour - stepMw, terms, unit.rampUpMwPerHour - stepMw);
  });
}

function outputTerms({ segments }: Output, sign: number): Term[] {
  return segments.map((column) => [column, sign]);
}

function flowTerms({ from, to, mwPerRadian }: Line, angles: number[], sign: number): Term[] {
  const coefficient = sign * mwPerRadian * RADIANS_PER_ANGLE;
  return [
    [angles[from], coefficient],
    [angles[to], -coefficient],
  ];
}

import { type Branch, type Grid, ISOLATED } from "../../problem/grid.ts";
import { fieldError, gridError } from "../../problem/requirements.ts";

/** Beyond this, a flow worked out from angles drowns in their rounding. It is a reactance of 1e-6 on 100 MVA. */
const TIE_MW_PER_RADIAN = 1e8;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** The buses and branches that are in service. `row` is a position in the file, from 0. */
export interface Network {
  buses: NetworkBus[];
  lines: Line[];
  /** For each island, the bus whose angle is 0. */
  references: number[];
  indexByNumber: Map<number, number>;
}

interface NetworkBus {
  row: number;
  number: number;
  island: number;
}

/** flow = mwPerRadian·(θ_from − θ_to − shiftRadians). An absent limit is infinite. */
export interface Line {
  row: number;
  from: number;
  to: number;
  /** Infinite for a reactance of 0. */
  mwPerRadian: number;
  shiftRadians: number;
  /** The rating and the angle limits together: both bound the same angle difference. */
  minFlowMw: number;
  maxFlowMw: number;
}

export function buildNetwork(grid: Grid): Network {
  if (!(grid.baseMva > 0)) throw gridError(`The grid's base MVA must be positive, not ${grid.baseMva}`);
  const numbers = new Set<number>();
  const indexByNumber = new Map<number, number>();
  const buses: NetworkBus[] = [];
  for (const [row, { number, type }] of grid.buses.entries()) {
    if (numbers.has(number)) throw gridError(`The grid has bus ${number} twice`);
    numbers.add(number);
    if (type === ISOLATED) continue;
    indexByNumber.set(number, buses.length);
    buses.push({ row, number, island: -1 });
  }
  if (buses.length === 0) throw gridError("The grid has no bus in service");
  for (const [row, { bus }] of grid.generators.entries()) {
    if (!numbers.has(bus)) throw gridError(`Generator ${row + 1} is at bus ${bus}, which is not in the grid`);
  }

  const lines: Line[] = [];
  for (const [row, branch] of grid.branches.entries()) {
    const unknown = [branch.fromBus, branch.toBus].find((bus) => !numbers.has(bus));
    if (unknown !== undefined)
      throw gridError(`Branch ${row + 1} ends at bus ${unknown}, which is not in the grid`);
    const from = indexByNumber.get(branch.fromBus);
    const to = indexByNumber.get(branch.toBus);
    if (!branch.inService || from === undefined || to === undefined) continue;
    lines.push({ row, from, to, ...flowLaw(branch, row, grid.baseMva) });
  }
  return { buses, lines, references: labelIslands(buses, lines), indexByNumber };
}

/** The index of the bus that an input names. */
export function networkBus(grid: Grid, network: Network, number: number, field: string): number {
  const index = network.indexByNumber.get(number);
  if (index !== undefined) return index;
  const fault = grid.buses.some((bus) => bus.number === number)
    ? "is isolated (type 4)"
    : "is not in the grid";
  throw fieldError(field, `bus ${number} ${fault}`);
}

/** A bus tie: a line with so little reactance that its flow must be a variable of its own. */
export function isTie({ mwPerRadian }: Line): boolean {
  return Math.abs(mwPerRadian) > TIE_MW_PER_RADIAN;
}

function flowLaw(branch: Branch, row: number, baseMva: number): Omit<Line, "row" | "from" | "to"> {
  const name = `Branch ${row + 1} (bus ${branch.fromBus} to ${branch.toBus})`;
  const mwPerRadian = baseMva / (branch.reactancePu * branch.tapRatio);
  const ratingMw = branch.limitMw ?? Infinity;
  if (ratingMw < 0) throw gridError(`${name} has a negative rating, ${ratingMw} MW`);
  const angles = [branch.minAngleDegrees ?? -Infinity, branch.maxAngleDegrees ?? Infinity];
  if (angles[0] > angles[1]) throw gridError(`${name} has its minimum angle above its maximum`);
  const isRigid = !Number.isFinite(mwPerRadian);
  if (isRigid && (angles[0] > branch.shiftDegrees || angles[1] < branch.shiftDegrees))
    throw gridError(`${name} has zero reactance, which fixes its angle difference outside its angle limits`);
  const flowsMw = isRigid
    ? [-Infinity, Infinity]
    : angles.map((degrees) => mwPerRadian * (degrees - branch.shiftDegrees) * RADIANS_PER_DEGREE);
  return {
    mwPerRadian,
    shiftRadians: branch.shiftDegrees * RADIANS_PER_DEGREE,
    minFlowMw: Math.max(-ratingMw, Math.min(...flowsMw)),
    maxFlowMw: Math.min(ratingMw, Math.max(...flowsMw)),
  };
}

/** Returns each island's first bus. Only angle differences matter, so any bus will do as the reference. */
function labelIslands(buses: NetworkBus[], lines: Line[]): number[] {
  const neighbours = buses.map((): number[] => []);
  for (const { from, to } of lines) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const references: number[] = [];
  for (const [first, bus] of buses.entries()) {
    if (bus.island >= 0) continue;
    bus.island = references.length;
    references.push(first);
    const reached = [first];
    for (const index of reached) {
      for (const next of neighbours[index]) {
        if (buses[next].island >= 0) continue;
        buses[next].island = bus.island;
        reached.push(next);
      }
    }
  }
  return references;
}

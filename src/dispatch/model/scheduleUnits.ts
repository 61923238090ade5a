import { UserError } from "../../userError.ts";
import type { Generator } from "../problem/grid.ts";
import type { DispatchProblem, UnitSettings } from "../problem/problem.ts";
import { requireFinite, requireHourly, requireNonNegative } from "../problem/requirements.ts";
import { type CostSegment, convexCost } from "./convexCost.ts";
import { gridError, type Network } from "./network.ts";

const LIMITS = ["rampUpMwPerHour", "rampDownMwPerHour", "startUpLimitMw", "shutDownLimitMw"] as const;

/** A generator that takes part in the day. An absent limit is infinite. */
export interface Unit {
  /** Its position in the file, from 0. */
  row: number;
  bus: number;
  on: boolean[];
  minMw: number;
  maxMw: number;
  cost: CostSegment[];
  rampUpMwPerHour: number;
  rampDownMwPerHour: number;
  startUpLimitMw: number;
  shutDownLimitMw: number;
  /** The hour before hour 0, where it is given. */
  initial: { on: boolean; mw: number } | null;
}

export function scheduleUnits(problem: DispatchProblem, network: Network): Unit[] {
  const { generators } = problem.grid;
  const hours = problem.loadFactors.length;
  const commitments = byGenerator(problem.commitment, generators.length, "commitment");
  const settings = byGenerator(problem.units, generators.length, "units");
  for (const [i, { on }] of problem.commitment.entries()) requireHourly(on, hours, `commitment[${i}].on`);
  for (const [i, unit] of problem.units.entries())
    checkUnitSettings(unit, generators[unit.generator - 1], `units[${i}]`);
  const replacedBuses = new Set(
    problem.farms.filter((farm) => farm.replacesGenerators).map((farm) => farm.bus),
  );

  const units: Unit[] = [];
  for (const [row, generator] of generators.entries()) {
    const bus = network.indexByNumber.get(generator.bus);
    if (bus === undefined || replacedBuses.has(generator.bus)) continue;
    const on = commitments.get(row + 1)?.on ?? new Array<boolean>(hours).fill(generator.inService);
    const own = settings.get(row + 1);
    const runs = on.includes(true);
    // A unit that is off all day still has to come down from its initial output.
    if (!runs && !(own?.initialMw && commitments.has(row + 1))) continue;
    const name = `Generator ${row + 1} (bus ${generator.bus})`;
    const minMw = generator.minMw ?? -Infinity;
    const maxMw = generator.maxMw ?? Infinity;
    if (minMw > maxMw) throw gridError(`${name} has Pmin ${minMw} MW above Pmax ${maxMw} MW`);
    const cost = runs ? convexCost(generator.cost, minMw, maxMw, problem.costSegments, name) : [];
    units.push({
      row,
      bus,
      on,
      minMw,
      maxMw,
      cost,
      ...rampLimits(generator, own, problem.rampFractionPerHour),
    });
  }
  checkBounded(units, network);
  return units;
}

function rampLimits(
  generator: Generator,
  own: UnitSettings | undefined,
  fractionPerHour: number | undefined,
): Pick<Unit, (typeof LIMITS)[number] | "initial"> {
  const minMw = generator.minMw ?? -Infinity;
  let rampMwPerHour = Math.abs(generator.rampMwPerHour ?? Infinity);
  if (fractionPerHour != null) {
    rampMwPerHour = fractionPerHour === 0 ? 0 : fractionPerHour * Math.abs(generator.maxMw ?? Infinity);
  }
  const rampUpMwPerHour = own?.rampUpMwPerHour ?? rampMwPerHour;
  const rampDownMwPerHour = own?.rampDownMwPerHour ?? rampMwPerHour;
  const initialMw = own?.initialMw;
  return {
    rampUpMwPerHour,
    rampDownMwPerHour,
    startUpLimitMw: own?.startUpLimitMw ?? Math.max(rampUpMwPerHour, minMw),
    shutDownLimitMw: own?.shutDownLimitMw ?? Math.max(rampDownMwPerHour, minMw),
    // No output means off, except for a unit that can also consume.
    initial: initialMw == null ? null : { on: initialMw !== 0 || minMw < 0, mw: initialMw },
  };
}

function byGenerator<Entry extends { generator: number }>(
  entries: Entry[],
  generatorCount: number,
  list: string,
): Map<number, Entry> {
  const found = new Map<number, Entry>();
  for (const [i, entry] of entries.entries()) {
    const { generator } = entry;
    const field = `${list}[${i}].generator`;
    if (!Number.isInteger(generator) || generator < 1 || generator > generatorCount) {
      throw new UserError(
        `${field}: generator ${generator} is not in the grid, which has 1 to ${generatorCount}`,
        {
          field,
        },
      );
    }
    if (found.has(generator))
      throw new UserError(`${field}: generator ${generator} is listed twice`, { field });
    found.set(generator, entry);
  }
  return found;
}

function checkUnitSettings(settings: UnitSettings, generator: Generator, field: string): void {
  for (const limit of LIMITS) requireNonNegative(settings[limit] ?? 0, `${field}.${limit}`);
  const canConsume = (generator.minMw ?? -Infinity) < 0;
  (canConsume ? requireFinite : requireNonNegative)(settings.initialMw ?? 0, `${field}.initialMw`);
}

/** An unlimited source that is cheaper than an unlimited sink on its island would earn without bound. */
function checkBounded(units: Unit[], { buses }: Network): void {
  const sources = units.filter((unit) => unit.maxMw === Infinity);
  for (const sink of units.filter((unit) => unit.minMw === -Infinity)) {
    const source = sources.find(
      ({ bus, on, cost }) =>
        buses[bus].island === buses[sink.bus].island &&
        on.some((isOn, hour) => isOn && sink.on[hour]) &&
        cost[cost.length - 1].slope < sink.cost[0].slope,
    );
    if (!source) continue;
    throw gridError(
      `Generator ${source.row + 1} has no Pmax and is cheaper than generator ${sink.row + 1}, which has no Pmin: give one of them a limit`,
    );
  }
}

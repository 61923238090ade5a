import { buildDayModel, type DayModel } from "../../dispatch/model/dayModel.ts";
import type { Unit } from "../../dispatch/model/schedule/scheduleUnits.ts";
import { silenceDeadIslands } from "../../dispatch/model/schedule/silenceDeadIslands.ts";
import { summariseCommitment } from "../../dispatch/problem/commitmentSummary.ts";
import type { Commitment, DispatchProblem, Pin } from "../../dispatch/problem/problem.ts";
import { fieldError } from "../../dispatch/problem/requirements.ts";
import { generatorLabel, requireGenerator } from "../../dispatch/problem/unitSettings.ts";
import { type Freedom, freedomOf } from "./freedom.ts";
import { nearestSchedule } from "./nearestSchedule.ts";

/** Stands in for an absent Pmin or Pmax, which the three-binary form multiplies by. Such a unit is on unless pinned off. */
const UNLIMITED_MW = 1e6;

/** By unit of the model, then hour. */
export type Schedules = boolean[][];

/** What there is to choose: the day with every unit in service, and what each unit may do. */
export interface Choice {
  problem: DispatchProblem;
  pins: Pin[];
  model: DayModel;
  freedoms: Freedom[];
}

/** The problem's own commitment is ignored. Throws, naming the unit and hour, if some unit has no schedule at all. */
export function buildChoice(given: DispatchProblem, pins: Pin[]): Choice {
  const problem = { ...given, commitment: [] };
  const model = buildDayModel(problem);
  for (const [i, { generator, hours = [] }] of pins.entries()) {
    const field = `choose.pins[${i}]`;
    requireGenerator(problem.grid, generator, `${field}.generator`);
    if (!model.units.some(({ row }) => row + 1 === generator)) {
      const label = generatorLabel(problem.grid, generator);
      throw fieldError(
        `${field}.generator`,
        `${label} is a profile or out of service, so it has no commitment`,
      );
    }
    const outside = hours.find((hour) => !(Number.isInteger(hour) && hour >= 0 && hour < model.hours));
    if (outside !== undefined)
      throw fieldError(`${field}.hours`, `hour ${outside} is not one of 0 to ${model.hours - 1}`);
  }
  const freedoms = model.units.map((unit) => freedomOf(unit, pins));
  model.units = model.units.map((unit, u) => {
    nearestSchedule(unit, freedoms[u], () => 1);
    return { ...withLimits(unit), on: freedoms[u].whyNotOn.map((reason) => reason === null) };
  });
  silenceDeadIslands(model);
  return { problem, pins, model, freedoms };
}

function withLimits(unit: Unit): Unit {
  const limit = (mw: number): number => (Number.isFinite(mw) ? mw : Math.sign(mw) * UNLIMITED_MW);
  const cost = unit.cost.map((part) => ({ ...part, fromMw: limit(part.fromMw), toMw: limit(part.toMw) }));
  return { ...unit, minMw: limit(unit.minMw), maxMw: limit(unit.maxMw), cost };
}

export function toCommitment({ model }: Choice, schedules: Schedules): Commitment[] {
  return model.units.map(({ row }, u) => ({ generator: row + 1, on: schedules[u] }));
}

export function startUpCostOf({ model }: Choice, schedules: Schedules): number {
  return summariseCommitment(model.units.map((unit, u) => ({ ...unit, on: schedules[u] }))).startUpCost;
}

/** For each unit, the schedule within its rules that best follows `wish`, which is above 0 for on and below it for off. */
export function nearestSchedules(choice: Choice, wish: (unit: number, hour: number) => number): Schedules {
  return choice.model.units.map((unit, u) =>
    nearestSchedule(unit, choice.freedoms[u], (hour) => wish(u, hour)),
  );
}

/** About how many a MIP with one day has: three statuses and the segments of each unit, and each bus's shedding and surplus. */
export function countColumns({ hours, units, network }: DayModel): number {
  return hours * units.reduce((sum, { cost }) => sum + 3 + cost.length, 2 * network.buses.length);
}

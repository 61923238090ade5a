import { InfeasibleError } from "../../dispatch/model/limitConflict.ts";
import type { Unit } from "../../dispatch/model/schedule/scheduleUnits.ts";
import type { Freedom } from "./freedom.ts";

/** The best way found to a state: on or off, and owing so many more hours in it. */
interface Path {
  on: boolean;
  owedHours: number;
  score: number;
  before: Path | null;
}

/** Of the schedules that keep a unit's rules, the one with the greatest sum of `wish` over its hours on, by dynamic programming. */
export function nearestSchedule(unit: Unit, freedom: Freedom, wish: (hour: number) => number): boolean[] {
  const hours = unit.on.length;
  const firstStates = unit.initial ? [unit.initial.on] : [true, false];
  let paths = firstStates.map((on): Path => ({ on, owedHours: 0, score: 0, before: null }));
  for (let hour = 0; hour < hours; hour++) {
    const reached = new Map<number, Path>();
    for (const before of paths) {
      const reach = (on: boolean, owed: number): void => {
        if ((on ? freedom.whyNotOn : freedom.whyNotOff)[hour] !== null) return;
        const owedHours = Math.max(0, Math.min(owed, hours));
        const score = before.score + (on ? wish(hour) : 0);
        const key = 2 * owedHours + Number(on);
        if (score > (reached.get(key)?.score ?? -Infinity))
          reached.set(key, { on, owedHours, score, before });
      };
      reach(before.on, before.owedHours - 1);
      if (before.owedHours > 0 || (hour === 0 && !unit.initial)) continue;
      if (before.on && (hour === 0 || freedom.canStop)) reach(false, unit.minDownHours - 1);
      if (!before.on && freedom.canStart) reach(true, unit.minUpHours - 1);
    }
    if (reached.size === 0) throw new InfeasibleError(describeDeadEnd(unit, freedom, hour));
    paths = [...reached.values()];
  }
  const schedule: boolean[] = [];
  let path = paths.reduce((best, each) => (each.score > best.score ? each : best));
  for (; path.before; path = path.before) schedule.push(path.on);
  return schedule.reverse();
}

function describeDeadEnd(unit: Unit, freedom: Freedom, hour: number): string {
  const [notOn, notOff] = [freedom.whyNotOn[hour], freedom.whyNotOff[hour]];
  const cannotStart = freedom.canStart
    ? `cannot start by then and keep its minimum down time of ${unit.minDownHours} h`
    : "cannot start, as its start-up limit is below its minimum output";
  const cannotStop = freedom.canStop
    ? `cannot stop by then and keep its minimum up time of ${unit.minUpHours} h`
    : "cannot stop, as its shut-down limit is below its minimum output";
  const [first, second] = notOff ? [notOff, notOn ?? cannotStart] : [notOn, cannotStop];
  return `No commitment is feasible. In hour ${hour}, ${unit.label} ${first}, but ${second}`;
}

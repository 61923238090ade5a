import type { Generator } from "../problem/grid.ts";
import type { DispatchProblem } from "../problem/problem.ts";
import type { Audit } from "./audit.ts";
import { curveCost } from "./curveCost.ts";

/** Whether a generator drops out with its bus. */
export function isRemoved({ grid, farms }: DispatchProblem, { bus }: Generator): boolean {
  return (
    farms.some((farm) => farm.replacesGenerators && farm.bus === bus) ||
    grid.buses.some(({ number, type }) => number === bus && type === 4)
  );
}

/** Every generator that is no profile, and the reserve that they hold. */
export function checkUnits(audit: Audit): void {
  const { grid, profiles = [], reserveMw = [], reservePenalty, shedPenalty } = audit.problem;
  const heldMw = new Array<number>(audit.hours).fill(0);
  for (const [row, generator] of grid.generators.entries()) {
    if (profiles.some((profile) => profile.generator === row + 1)) continue;
    checkUnit(audit, generator, row);
    for (const [hour, mw] of audit.row("reserveMw", row).entries()) heldMw[hour] += mw;
  }
  for (const [hour, requiredMw] of reserveMw.entries()) {
    const shortfallMw = requiredMw - heldMw[hour];
    if (shortfallMw > 1e-7) audit.cost += shortfallMw * (reservePenalty ?? shedPenalty / 5);
  }
}

function checkUnit(audit: Audit, generator: Generator, row: number): void {
  const { problem } = audit;
  const listed = problem.commitment.find((entry) => entry.generator === row + 1);
  const own = problem.units.find((entry) => entry.generator === row + 1);
  const exists = !isRemoved(problem, generator) && (listed !== undefined || generator.inService);
  const isOn = (hour: number): boolean => exists && (listed?.on[hour] ?? true);
  const [minMw, maxMw] = [generator.minMw ?? -Infinity, generator.maxMw ?? Infinity];
  const ramp = (key: "rampUpMwPerHour" | "rampDownMwPerHour"): number => {
    const fraction = problem.rampFractionPerHour;
    const byFraction = fraction && fraction * Math.max(Math.abs(minMw), Math.abs(maxMw));
    return own?.[key] ?? byFraction ?? generator[key] ?? generator.rampMwPerHour ?? Infinity;
  };
  const [upMw, downMw] = [ramp("rampUpMwPerHour"), ramp("rampDownMwPerHour")];
  const startMw = own?.startUpLimitMw ?? generator.startUpLimitMw ?? Math.max(upMw, minMw);
  const stopMw = own?.shutDownLimitMw ?? generator.shutDownLimitMw ?? Math.max(downMw, minMw);
  const isQuick = exists && (own?.quickStart ?? generator.quickStart);
  const costAt = (mw: number): number => curveCost(generator.cost, minMw, maxMw, problem.costSegments, mw);
  const coldStart = (own?.startUpCosts ?? generator.startUpCosts)?.at(-1)?.cost ?? 0;

  const name = `generator ${row + 1}`;
  const reserveMw = audit.row("reserveMw", row);
  let beforeMw = own?.initialMw;
  let wasOn = own?.initialOn ?? (beforeMw === undefined ? undefined : beforeMw !== 0 || minMw < 0);
  for (const [hour, mw] of audit.row("outputMw", row).entries()) {
    const check = (what: string, value: number, lower: number, upper: number): void =>
      audit.within(`the ${what} of ${name}`, hour, value, lower, upper);
    const toppedMw = mw + reserveMw[hour];
    check("reserve", reserveMw[hour], 0, isOn(hour) ? Infinity : 0);
    if (isOn(hour)) {
      check("output", mw, minMw, maxMw);
      check("output with reserve", toppedMw, minMw, maxMw);
      if (wasOn === false) check("start-up output", toppedMw, -Infinity, startMw);
      if (hour + 1 < audit.hours && !isOn(hour + 1)) check("shut-down output", toppedMw, -Infinity, stopMw);
      if (wasOn && beforeMw !== undefined) {
        check("ramp up", toppedMw - beforeMw, -Infinity, upMw);
        check("ramp down", beforeMw - mw, -Infinity, downMw);
      }
      audit.cost += costAt(mw);
    } else {
      check("output while off", mw, 0, isQuick ? maxMw : 0);
      if (hour === 0 && exists && wasOn && beforeMw) check("initial output", beforeMw, -Infinity, stopMw);
      if (isQuick) audit.cost += (mw * (costAt(maxMw) + coldStart)) / maxMw;
    }
    audit.inject(generator.bus, hour, mw);
    if (isOn(hour) || isQuick) audit.poweredBuses[hour].add(generator.bus);
    [wasOn, beforeMw] = [isOn(hour), mw];
  }
}

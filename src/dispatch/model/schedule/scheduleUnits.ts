import { startCost } from "../../problem/commitmentSummary.ts";
import type { DispatchProblem } from "../../problem/problem.ts";
import { gridError } from "../../problem/requirements.ts";
import type { CommitmentRules, CommittedGenerator } from "../../problem/unitSettings.ts";
import { type CostSegment, convexCost, costAt } from "./convexCost.ts";
import type { Network } from "./network.ts";

interface RampLimits {
  rampUpMwPerHour: number;
  rampDownMwPerHour: number;
  startUpLimitMw: number;
  shutDownLimitMw: number;
}

/** A generator with a commitment that takes part in the day. An absent limit is infinite. */
export interface Unit extends CommitmentRules, RampLimits, Pick<CommittedGenerator, "row" | "label" | "on"> {
  bus: number;
  minMw: number;
  maxMw: number;
  cost: CostSegment[];
  /** What a MWh of it costs while it is off, from 0 to `maxMw`; null unless it is a quick-start unit. */
  quickStartPrice: number | null;
}

export function scheduleUnits(
  { rampFractionPerHour, costSegments }: DispatchProblem,
  committed: CommittedGenerator[],
  network: Network,
): Unit[] {
  return committed.flatMap((entry) => {
    const { generator, own, quickStart, ...rules } = entry;
    const runs = quickStart || rules.on.includes(true);
    // A unit that is off all day still has to come down from its initial output.
    if (!runs && !rules.initial?.mw) return [];
    const name = `Generator ${rules.row + 1} (${generator.name ?? `bus ${generator.bus}`})`;
    const minMw = generator.minMw ?? -Infinity;
    const maxMw = generator.maxMw ?? Infinity;
    if (minMw > maxMw) throw gridError(`${name} has Pmin ${minMw} MW above Pmax ${maxMw} MW`);
    if (quickStart && !(maxMw > 0 && maxMw < Infinity))
      throw gridError(`${name} is quick-start, which needs a Pmax that is finite and above 0`);
    const cost = runs ? convexCost(generator.cost, minMw, maxMw, costSegments, name) : [];
    return {
      ...rules,
      ...rampLimits(entry, rampFractionPerHour),
      bus: network.indexByNumber.get(generator.bus) as number,
      minMw,
      maxMw,
      cost,
      quickStartPrice: quickStart
        ? (costAt(cost, maxMw) + startCost(rules.startUpCosts, Infinity)) / maxMw
        : null,
    };
  });
}

/** Whether `rampFractionPerHour` limits it by its Pmin, as it does a dispatchable load. */
export function rampsByMinimum(
  { generator, own, on }: CommittedGenerator,
  fractionPerHour: number | undefined,
): boolean {
  return (
    Boolean(fractionPerHour) &&
    (on.includes(true) || Boolean(own?.initialMw)) &&
    (own?.rampUpMwPerHour == null || own.rampDownMwPerHour == null) &&
    Math.abs(generator.minMw ?? Infinity) > Math.abs(generator.maxMw ?? Infinity)
  );
}

function rampLimits({ generator, own }: CommittedGenerator, fractionPerHour: number | undefined): RampLimits {
  const minMw = generator.minMw ?? -Infinity;
  const sizeMw = Math.max(Math.abs(minMw), Math.abs(generator.maxMw ?? Infinity));
  const byFraction = fractionPerHour && fractionPerHour * sizeMw;
  const inFile = Math.abs(generator.rampMwPerHour ?? Infinity);
  const rampUpMwPerHour = own?.rampUpMwPerHour ?? byFraction ?? generator.rampUpMwPerHour ?? inFile;
  const rampDownMwPerHour = own?.rampDownMwPerHour ?? byFraction ?? generator.rampDownMwPerHour ?? inFile;
  return {
    rampUpMwPerHour,
    rampDownMwPerHour,
    startUpLimitMw: own?.startUpLimitMw ?? generator.startUpLimitMw ?? Math.max(rampUpMwPerHour, minMw),
    shutDownLimitMw: own?.shutDownLimitMw ?? generator.shutDownLimitMw ?? Math.max(rampDownMwPerHour, minMw),
  };
}

/** An unlimited source that is cheaper than an unlimited sink on its island would earn without bound. */
export function checkBounded(units: Unit[], { buses }: Network, surplusPenalty: number | null): void {
  const sources = units.filter((unit) => unit.maxMw === Infinity && unit.cost.length > 0);
  const topSlope = ({ cost }: Unit): number => cost[cost.length - 1].slope;
  const dumper = sources.find((unit) => surplusPenalty !== null && topSlope(unit) < -surplusPenalty);
  if (dumper)
    throw gridError(
      `Generator ${dumper.row + 1} has no Pmax and earns more than surplusPenalty: give it a limit`,
    );
  for (const sink of units.filter((unit) => unit.minMw === -Infinity)) {
    const source = sources.find(
      (unit) =>
        buses[unit.bus].island === buses[sink.bus].island &&
        unit.on.some((isOn, hour) => isOn && sink.on[hour]) &&
        topSlope(unit) < sink.cost[0].slope,
    );
    if (!source) continue;
    throw gridError(
      `Generator ${source.row + 1} has no Pmax and is cheaper than generator ${sink.row + 1}, which has no Pmin: give one of them a limit`,
    );
  }
}

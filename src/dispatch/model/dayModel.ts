import { UserError } from "../../userError.ts";
import { summariseCommitment } from "../problem/commitmentSummary.ts";
import type { Correction } from "../problem/fingerprint.ts";
import type { DispatchProblem } from "../problem/problem.ts";
import { requireHourlyAmounts, requireNonNegative } from "../problem/requirements.ts";
import { committedGenerators } from "../problem/unitSettings.ts";
import { meritOrderPrice } from "./schedule/meritOrderPrice.ts";
import { buildNetwork, type Network } from "./schedule/network.ts";
import { scheduleLoads } from "./schedule/scheduleLoads.ts";
import { type ScheduledProfile, scheduleProfiles } from "./schedule/scheduleProfiles.ts";
import { type Source, scheduleSources } from "./schedule/scheduleSources.ts";
import {
  dcLinesOf,
  describeGainingLines,
  type ScheduledDcLine,
  type ScheduledStorage,
  scheduleDcLines,
  scheduleStorage,
} from "./schedule/scheduleTransfers.ts";
import { checkBounded, rampsByMinimum, scheduleUnits, type Unit } from "./schedule/scheduleUnits.ts";
import { silenceDeadIslands } from "./schedule/silenceDeadIslands.ts";

const MAX_HOURS = 168;
const MAX_COST_SEGMENTS = 1000;
const NAMED_BREACHES = 5;
/** Formulation 1 worked every flow out from angles, which beyond this gave wrong ones. */
const UNSOLVABLE_MW_PER_RADIAN = 1e11;

/** A problem that has been checked and reduced to what takes part in the LP. Buses are indices into `network.buses`. */
export interface DayModel {
  hours: number;
  network: Network;
  units: Unit[];
  /** Those that are certain. The others are among `sources`. */
  profiles: ScheduledProfile[];
  /** One for each row of a scenario's MW. */
  sources: Source[];
  storage: ScheduledStorage[];
  dcLines: ScheduledDcLine[];
  /** By hour, then bus: the load that is certain. What is positive may be shed. */
  loadMw: Float64Array[];
  /** By hour, then bus: what cannot be shed. */
  shuntMw: Float64Array[];
  shedPenalty: number;
  /** Null where no power can be dumped. */
  surplusPenalty: number | null;
  reserve: { requiredMw: number[]; penalty: number } | null;
  /** The heights of a detailed solution's tables. */
  fileRows: { buses: number; generators: number; branches: number; dcLines: number };
  corrections: Correction[];
  warnings: string[];
}

export function buildDayModel(problem: DispatchProblem): DayModel {
  checkSettings(problem);
  const { grid, shedPenalty, reserveMw } = problem;
  const network = buildNetwork(grid);
  const committed = committedGenerators(problem);
  const units = scheduleUnits(problem, committed, network);
  const profiles = scheduleProfiles(problem, network);
  const loadMw = scheduleLoads(problem, network);
  const storage = scheduleStorage(problem, network, () =>
    meritOrderPrice(units, netLoadMw(loadMw, profiles)),
  );
  const sources = scheduleSources(problem, network, profiles, loadMw);
  // With surplus as well as shedding, no scenario can be infeasible.
  const needsSurplus = sources.some((source) => source.kind === "load" || source.firmShare.some(Boolean));
  const surplusPenalty = problem.surplusPenalty ?? (needsSurplus ? shedPenalty : null);
  checkBounded(units, network, surplusPenalty);

  const shuntMw = loadMw.map(() => Float64Array.from(network.buses, ({ row }) => grid.buses[row].shuntMw));
  const parts = { network, units, profiles, sources, storage, dcLines: scheduleDcLines(problem, network) };
  const silenced = silenceDeadIslands({ ...parts, loadMw, shuntMw });
  const applies: Record<Correction, boolean> = {
    rampOfLoad: committed.some((unit) => rampsByMinimum(unit, problem.rampFractionPerHour)),
    deadIsland: silenced.length > 0,
    busTie: network.lines.some(({ mwPerRadian }) => Math.abs(mwPerRadian) > UNSOLVABLE_MW_PER_RADIAN),
  };
  return {
    ...parts,
    hours: loadMw.length,
    loadMw,
    shuntMw,
    shedPenalty,
    surplusPenalty,
    reserve: reserveMw?.some(Boolean) ? { requiredMw: reserveMw, penalty: reservePenaltyOf(problem) } : null,
    fileRows: {
      buses: grid.buses.length,
      generators: grid.generators.length + (problem.profiles ?? []).filter(({ bus }) => bus != null).length,
      branches: grid.branches.length,
      dcLines: dcLinesOf(problem).length,
    },
    corrections: (Object.keys(applies) as Correction[]).filter((correction) => applies[correction]),
    warnings: [
      ...silenced,
      ...describeGainingLines(parts.dcLines),
      ...describeBreaches(summariseCommitment(committed).breaches),
    ],
  };
}

export function reservePenaltyOf(problem: Pick<DispatchProblem, "reservePenalty" | "shedPenalty">): number {
  // Below the shedding penalty, so that no load is shed only to hold reserve.
  return problem.reservePenalty ?? problem.shedPenalty / 5;
}

function netLoadMw(loadMw: Float64Array[], profiles: ScheduledProfile[]): number[] {
  return loadMw.map(
    (load, hour) =>
      load.reduce((sum, mw) => sum + mw, 0) - profiles.reduce((sum, { upperMw }) => sum + upperMw[hour], 0),
  );
}

function describeBreaches(breaches: string[]): string[] {
  if (breaches.length === 0) return [];
  const more = breaches.length > NAMED_BREACHES ? `; and ${breaches.length - NAMED_BREACHES} more` : "";
  return [
    `The commitment is priced as given, although ${breaches.slice(0, NAMED_BREACHES).join("; ")}${more}.`,
  ];
}

function checkSettings(problem: DispatchProblem): void {
  const { loadFactors, costSegments, reserveMw } = problem;
  const hours = loadFactors.length;
  if (hours < 1 || hours > MAX_HOURS)
    throw UserError.about("loadFactors", `has ${hours} values, but the horizon is 1 to ${MAX_HOURS} hours`);
  requireHourlyAmounts(loadFactors, hours, "loadFactors");
  if (!Number.isInteger(costSegments) || costSegments < 1 || costSegments > MAX_COST_SEGMENTS)
    throw UserError.about(
      "costSegments",
      `must be a whole number from 1 to ${MAX_COST_SEGMENTS}, not ${costSegments}`,
    );
  for (const key of ["shedPenalty", "rampFractionPerHour", "surplusPenalty", "reservePenalty"] as const)
    requireNonNegative(problem[key] ?? 0, key);
  if (reserveMw) requireHourlyAmounts(reserveMw, hours, "reserveMw");
}

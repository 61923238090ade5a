import { isDeepStrictEqual } from "node:util";
import type { LoadProfile } from "../../dispatch/problem/problem.ts";
import type { StoredProblem } from "../../inputs/day/storedProblem.ts";
import { describeMethod } from "../study/describeMethod.ts";
import { OUTDATED_RESULT } from "../upgrade/flagOutdatedStudies.ts";
import { choiceDifferences } from "./choiceDifferences.ts";
import type { ComparedStudy } from "./compareStudies.ts";
import { describeHourly, differingPositions, fromTo, listRuns, pairBy } from "./phrases.ts";
import { sourceDifferences } from "./sourceDifferences.ts";
import {
  commitmentDifferences,
  equipmentDifferences,
  profileDifferences,
  unitDifferences,
} from "./unitDifferences.ts";
import { windDifferences } from "./windDifferences.ts";

export interface InputDifference {
  field: string;
  description: string;
}

/** A field, and its difference in words if it has one. */
export type Finding = [field: string, description: string | false | undefined];

type Finder = (a: ComparedStudy, b: ComparedStudy) => Finding[];

/** What compares each field, so that none can be left out. A grid's own inputs are among the other fields by now. */
const FINDERS: Record<Exclude<keyof StoredProblem, "own" | "warnings" | "awaitsCommitment">, Finder> = {
  gridId: grid,
  operatingDate: date,
  loadFactors: load,
  loads: load,
  commitment: commitmentDifferences,
  units: unitDifferences,
  profiles: profileDifferences,
  storage: equipmentDifferences,
  dcLines: equipmentDifferences,
  useDcLines: equipmentDifferences,
  reserveMw: equipmentDifferences,
  rampFractionPerHour: settings,
  costSegments: settings,
  shedPenalty: settings,
  surplusPenalty: settings,
  reservePenalty: settings,
  farms: windDifferences,
  sourceModelId: sourceDifferences,
  sources: sourceDifferences,
  sharedModes: windDifferences,
  modeCorrelations: windDifferences,
};

/** What differs from the baseline `a` to the study `b`, by content. */
export function inputDifferences(a: ComparedStudy, b: ComparedStudy): InputDifference[] {
  const findings = [...new Set(Object.values(FINDERS)), correction, method, choiceDifferences].flatMap(
    (find) => find(a, b),
  );
  return findings.flatMap(([field, description]) =>
    description ? [{ field, description: `${description}.` }] : [],
  );
}

function grid({ grid: a }: ComparedStudy, { grid: b }: ComparedStudy): Finding[] {
  if (a.content === b.content) return [];
  const tables = (["buses", "generators", "branches"] as const).flatMap((table) => {
    const [before, after] = [a.content[table], b.content[table]];
    if (before.length !== after.length) return [`${table} go ${fromTo(before.length, after.length)}`];
    const rows = differingPositions(before, after).map((row) => row + 1);
    return rows.length > 0 ? [`${table} differ in ${listRuns("row", rows)}`] : [];
  });
  if (a.content.baseMva !== b.content.baseMva)
    tables.push(`the base goes ${fromTo(a.content.baseMva, b.content.baseMva, " MVA")}`);
  return [
    ["gridId", tables.length > 0 && `The grid changes from "${a.name}" to "${b.name}": ${tables.join("; ")}`],
  ];
}

function correction(a: ComparedStudy, b: ComparedStudy): Finding[] {
  const [before, after] = [a, b].map(({ row }) => row.warnings.includes(OUTDATED_RESULT));
  const which = before ? "The baseline" : "It";
  return [["gridId", before !== after && `${which} was solved by a release that was at fault on its grid`]];
}

function usesLoadFactors({ problem, grid }: ComparedStudy): boolean {
  const [areas, buses] = [
    new Set(problem.loads.map(({ area }) => area)),
    new Set(problem.loads.map(({ bus }) => bus)),
  ];
  return grid.content.buses.some(
    ({ area, number, demandMw }) => demandMw !== 0 && !areas.has(area) && !buses.has(number),
  );
}

function load(baseline: ComparedStudy, study: ComparedStudy): Finding[] {
  const [a, b] = [baseline.problem, study.problem];
  // Where profiles cover every load, the factors set only the horizon.
  const matter = a.loadFactors.length !== b.loadFactors.length || [baseline, study].every(usesLoadFactors);
  const factors = matter && describeHourly(a.loadFactors, b.loadFactors);
  const place = ({ area, bus }: LoadProfile): string => (area === undefined ? `bus ${bus}` : `area ${area}`);
  const profiles = pairBy(a.loads, b.loads, place).map(([name, before, after]): Finding => {
    if (!before || !after)
      return ["loads", `The load of ${name} ${after ? "gets" : "loses"} a profile of its own`];
    const change =
      before.mw && after.mw
        ? describeHourly(before.mw, after.mw, " MW")
        : before.factors && after.factors
          ? describeHourly(before.factors, after.factors)
          : `is now given in ${after.mw ? "MW" : "factors"}`;
    return ["loads", change && `The load of ${name} ${change}`];
  });
  return [["loadFactors", factors && `The load factor ${factors}`], ...profiles];
}

const SETTINGS = {
  rampFractionPerHour: "The ramp limit, as a fraction of capacity per hour,",
  costSegments: "The number of cost segments",
  shedPenalty: "The shedding penalty per MWh",
  surplusPenalty: "The surplus penalty per MWh",
  reservePenalty: "The penalty per MWh of missing reserve",
};

function settings({ problem: a }: ComparedStudy, { problem: b }: ComparedStudy): Finding[] {
  return (Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).map((field) => [
    field,
    a[field] !== b[field] && `${SETTINGS[field]} goes ${fromTo(a[field], b[field])}`,
  ]);
}

function date({ problem: a }: ComparedStudy, { problem: b }: ComparedStudy): Finding[] {
  const [from, to] = [a.operatingDate, b.operatingDate];
  return [["operatingDate", from && to && from !== to && `The day goes from ${from} to ${to}`]];
}

function method({ task: a }: ComparedStudy, { task: b }: ComparedStudy): Finding[] {
  const [before, after] = [describeMethod(a.method), describeMethod(b.method)];
  const [from, to] = [a.screening?.threshold, b.screening?.threshold];
  const screening =
    from === to
      ? "Screening rests on other Sobol indices"
      : `The screening threshold goes ${fromTo(from, to)}`;
  const planes = b.planesFromStudyId ? `the planes of study ${b.planesFromStudyId}` : "no earlier planes";
  return [
    ["method", before !== after && `The method changes from (${before}) to (${after})`],
    ["screening", !isDeepStrictEqual(a.screening, b.screening) && screening],
    ["planesFromStudyId", a.planesFromStudyId !== b.planesFromStudyId && `It starts from ${planes}`],
  ];
}

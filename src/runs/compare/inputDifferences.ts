import { isDeepStrictEqual } from "node:util";
import type { LoadProfile } from "../../dispatch/problem/problem.ts";
import { describeMethod } from "../study/describeMethod.ts";
import type { ComparedStudy } from "./compareStudies.ts";
import { describeHourly, differingPositions, fromTo, listRuns } from "./phrases.ts";
import { windDifferences } from "./windDifferences.ts";

export interface InputDifference {
  field: string;
  description: string;
}

/** A field, and its difference in words if it has one. */
export type Finding = [field: string, description: string | false | undefined];

/** What differs from the baseline `a` to the study `b`, by content. */
export function inputDifferences(a: ComparedStudy, b: ComparedStudy): InputDifference[] {
  const findings = [grid, load, commitment, units, settings, windDifferences, method].flatMap((find) =>
    find(a, b),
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

function commitment(a: ComparedStudy, b: ComparedStudy): Finding[] {
  const hours = Array.from({ length: Math.min(a.windField.hours, b.windField.hours) }, (_, hour) => hour);
  const pairs = pairBy(a.problem.commitment, b.problem.commitment, (unit) => unit.generator);
  return pairs.map(([generator, before, after]) => {
    const inFile = (study: ComparedStudy): boolean =>
      study.grid.content.generators[generator - 1]?.inService ?? false;
    const changes = [true, false].flatMap((on) => {
      const moved = hours.filter(
        (h) => (after?.on[h] ?? inFile(b)) === on && (before?.on[h] ?? inFile(a)) !== on,
      );
      return moved.length > 0 ? [`${on ? "on" : "off"} in ${listRuns("hour", moved)}`] : [];
    });
    return ["commitment", changes.length > 0 && `Generator ${generator} is now ${changes.join(", and ")}`];
  });
}

const UNIT_SETTINGS: [
  setting: "rampUpMwPerHour" | "rampDownMwPerHour" | "startUpLimitMw" | "shutDownLimitMw" | "initialMw",
  words: string,
  unit: string,
][] = [
  ["rampUpMwPerHour", "ramp-up limit", " MW/h"],
  ["rampDownMwPerHour", "ramp-down limit", " MW/h"],
  ["startUpLimitMw", "start-up limit", " MW"],
  ["shutDownLimitMw", "shut-down limit", " MW"],
  ["initialMw", "initial output", " MW"],
];

function units({ problem: a }: ComparedStudy, { problem: b }: ComparedStudy): Finding[] {
  return pairBy(a.units, b.units, (unit) => unit.generator).flatMap(([generator, before, after]) =>
    UNIT_SETTINGS.map(([setting, words, unit]): Finding => {
      const [from, to] = [before?.[setting], after?.[setting]];
      return [
        "units",
        from !== to && `The ${words} of generator ${generator} goes ${fromTo(from, to, unit)}`,
      ];
    }),
  );
}

const SETTINGS = [
  ["rampFractionPerHour", "The ramp limit, as a fraction of capacity per hour,"],
  ["costSegments", "The number of cost segments"],
  ["shedPenalty", "The shedding penalty per MWh"],
] as const;

function settings({ problem: a }: ComparedStudy, { problem: b }: ComparedStudy): Finding[] {
  return SETTINGS.map(([field, words]) => [
    field,
    a[field] !== b[field] && `${words} goes ${fromTo(a[field], b[field])}`,
  ]);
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

/** The items of two lists side by side, matched by key. */
function pairBy<T, Key>(
  before: T[],
  after: T[],
  keyOf: (item: T) => Key,
): [Key, T | undefined, T | undefined][] {
  const [a, b] = [before, after].map((list) => new Map(list.map((item) => [keyOf(item), item])));
  return [...new Set([...a.keys(), ...b.keys()])].map((key) => [key, a.get(key), b.get(key)]);
}

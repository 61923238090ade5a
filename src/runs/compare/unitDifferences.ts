import { isDeepStrictEqual } from "node:util";
import type { Profile, UnitSettings } from "../../dispatch/problem/problem.ts";
import { generatorLabel } from "../../dispatch/problem/unitSettings.ts";
import type { ComparedStudy } from "./compareStudies.ts";
import type { Finding } from "./inputDifferences.ts";
import { describeHourly, fromTo, listRuns, pairBy } from "./phrases.ts";

/** Beyond this many of a kind, differences are summed up in one sentence. */
const MAX_LISTED = 5;

export function commitmentDifferences(a: ComparedStudy, b: ComparedStudy): Finding[] {
  if (!a.commitment || !b.commitment) return [];
  const hours = Array.from(
    { length: Math.min(a.problem.loadFactors.length, b.problem.loadFactors.length) },
    (_, hour) => hour,
  );
  const changed = pairBy(a.problem.commitment, b.problem.commitment, (unit) => unit.generator).flatMap(
    ([generator, before, after]) => {
      const inFile = (study: ComparedStudy): boolean =>
        study.grid.content.generators[generator - 1]?.inService ?? false;
      const [on, off] = [true, false].map((isOn) =>
        hours.filter((h) => (after?.on[h] ?? inFile(b)) === isOn && (before?.on[h] ?? inFile(a)) !== isOn),
      );
      return on.length + off.length > 0 ? { generator, on, off } : [];
    },
  );
  if (changed.length > MAX_LISTED) {
    const [on, off] = (["on", "off"] as const).map((side) =>
      changed.reduce((sum, unit) => sum + unit[side].length, 0),
    );
    return [
      [
        "commitment",
        `${changed.length} units run at other times: ${on} unit-hours are now on, and ${off} off`,
      ],
    ];
  }
  return changed.map(({ generator, on, off }) => {
    const changes = [
      on.length > 0 && `on in ${listRuns("hour", on)}`,
      off.length > 0 && `off in ${listRuns("hour", off)}`,
    ];
    return [
      "commitment",
      `G${generatorLabel(b.grid.content, generator).slice(1)} is now ${changes.filter(Boolean).join(", and ")}`,
    ];
  });
}

const UNIT_SETTINGS: Record<Exclude<keyof UnitSettings, "generator">, [words: string, unit?: string]> = {
  rampUpMwPerHour: ["ramp-up limit", " MW/h"],
  rampDownMwPerHour: ["ramp-down limit", " MW/h"],
  startUpLimitMw: ["start-up limit", " MW"],
  shutDownLimitMw: ["shut-down limit", " MW"],
  initialMw: ["initial output", " MW"],
  initialOn: ["initial state"],
  initialHours: ["time in the initial state", " h"],
  quickStart: ["quick start"],
  minUpHours: ["minimum up time", " h"],
  minDownHours: ["minimum down time", " h"],
  mustRun: ["must-run"],
  startUpCosts: ["start-up cost"],
  shutDownCost: ["shut-down cost"],
};

export function unitDifferences(
  { problem: a }: ComparedStudy,
  { problem: b, grid }: ComparedStudy,
): Finding[] {
  const pairs = pairBy(a.units, b.units, (unit) => unit.generator);
  return (Object.keys(UNIT_SETTINGS) as (keyof typeof UNIT_SETTINGS)[]).flatMap((setting): Finding[] => {
    const [words, unit] = UNIT_SETTINGS[setting];
    const changed = pairs.filter(
      ([, before, after]) => !isDeepStrictEqual(before?.[setting], after?.[setting]),
    );
    if (changed.length > MAX_LISTED) return [["units", `The ${words} of ${changed.length} units changes`]];
    return changed.map(([generator, before, after]) => {
      const [from, to] = [before?.[setting], after?.[setting]];
      const areNumbers = [from, to].every((value) => value === undefined || typeof value === "number");
      const change = areNumbers ? `goes ${fromTo(from as number, to as number, unit)}` : "changes";
      return ["units", `The ${words} of ${generatorLabel(grid.content, generator)} ${change}`];
    });
  });
}

export function profileDifferences(
  { problem: a }: ComparedStudy,
  { problem: b, grid }: ComparedStudy,
): Finding[] {
  const label = ({ generator, name, bus }: Profile, i: number): string =>
    generator === undefined
      ? (name ?? `profiles[${i}] at bus ${bus}`)
      : generatorLabel(grid.content, generator);
  const changed = pairBy(a.profiles ?? [], b.profiles ?? [], label).filter(
    ([, before, after]) => !isDeepStrictEqual(before, after),
  );
  if (changed.length > MAX_LISTED) {
    const [before, after] = [a, b].map(({ profiles = [] }) =>
      profiles.flatMap(({ maxMw }) => maxMw).reduce((sum, mw) => sum + mw, 0),
    );
    return [
      [
        "profiles",
        `${changed.length} profiles change; all that profiles can give goes ${fromTo(before, after, " MWh")}`,
      ],
    ];
  }
  return changed.map(([name, before, after]) => {
    if (!before || !after) return ["profiles", `The profile of ${name} is ${after ? "added" : "removed"}`];
    const change =
      describeHourly(before.maxMw, after.maxMw, " MW") ?? "changes in its lower bound, cost or bus";
    return ["profiles", `The profile of ${name} ${change}`];
  });
}

export function equipmentDifferences(
  { problem: a }: ComparedStudy,
  { problem: b }: ComparedStudy,
): Finding[] {
  const lists = (["storage", "dcLines"] as const).flatMap((field) => {
    const noun = field === "storage" ? "The storage" : "The DC line";
    const pairs = pairBy<{ name?: string }, string>(
      a[field] ?? [],
      b[field] ?? [],
      ({ name }, i) => name ?? `${field}[${i}]`,
    );
    const changed = pairs.filter(([, before, after]) => !isDeepStrictEqual(before, after));
    if (changed.length > MAX_LISTED)
      return [[field, `${changed.length} entries of ${field} change`] as Finding];
    return changed.map(
      ([name, before, after]): Finding => [
        field,
        `${noun} ${name} ${before ? (after ? "changes" : "is removed") : "is added"}`,
      ],
    );
  });
  const [before, after] = [a, b].map(({ reserveMw, loadFactors }) => reserveMw ?? loadFactors.map(() => 0));
  const reserve = (a.reserveMw || b.reserveMw) && describeHourly(before, after, " MW");
  return [
    ...lists,
    [
      "useDcLines",
      !a.useDcLines !== !b.useDcLines && `The grid's DC lines are ${b.useDcLines ? "now" : "no longer"} used`,
    ],
    ["reserveMw", reserve && `The reserve ${reserve}`],
  ];
}

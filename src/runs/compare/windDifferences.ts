import { isDeepStrictEqual } from "node:util";
import type { Day, StoredProblem } from "../../inputs/day/storedProblem.ts";
import type { FieldFarm } from "../../uncertainty/wind/windField.ts";
import type { Finding } from "./inputDifferences.ts";
import { matchFarms } from "./matchFarms.ts";
import { describeHourly, fromTo } from "./phrases.ts";

/** How the farms, their wind and the dependence between them differ. */
export function windDifferences(a: Day, b: Day): Finding[] {
  const matches = matchFarms(a.problem.farms, b.problem.farms);
  const farms = matches.flatMap(({ name, was, is }): Finding[] => {
    if (was !== null && is !== null) return farmDifferences(a, was, b, is);
    const { bus, capacityMw } = is === null ? a.problem.farms[was ?? 0] : b.problem.farms[is];
    return [
      [
        "farms",
        `The farm "${name}" (${capacityMw} MW at bus ${bus}) is ${is === null ? "removed" : "added"}`,
      ],
    ];
  });
  const order = matches.flatMap(({ was, is }) => (was === null || is === null ? [] : [was]));
  const reordered = order.some((was, i) => i > 0 && was < order[i - 1]);
  // Under the study's names for both, so that a farm that was only renamed or moved in the list makes no difference.
  const namesInA = a.problem.farms.map((_, was) => matches.find((match) => match.was === was)?.name ?? "");
  const namesInB = b.problem.farms.map((farm) => farm.name);
  const dependence = (field: string, subject: string, describe: typeof describeSharing): Finding => {
    const [before, after] = [describe(a.problem, namesInA), describe(b.problem, namesInB)];
    return [field, before !== after && `${subject} change from ${before} to ${after}`];
  };
  return [
    ...farms,
    ["farms", reordered && "The farms, and so the coordinates of ξ, come in another order"],
    dependence("sharedModes", "The shared modes", describeSharing),
    dependence("modeCorrelations", "The correlations by mode", describeCorrelations),
  ];
}

function farmDifferences(a: Day, was: number, b: Day, is: number): Finding[] {
  const [before, after] = [a.problem.farms[was], b.problem.farms[is]];
  // A table of scenarios stands in place of the farms' wind.
  const [windBefore, windAfter] = [a.windField.farms.at(was), b.windField.farms.at(is)];
  const [path, farm] = [`farms[${is}]`, `farm "${after.name}"`];
  const speeds = ({ meanLogSpeed }: FieldFarm): number[] => meanLogSpeed.map(Math.exp);
  const speed = windBefore && windAfter && describeHourly(speeds(windBefore), speeds(windAfter), " m/s");
  const replaces = after.replacesGenerators ? "now replaces" : "no longer replaces";
  const uncertainty = windBefore && windAfter && describeUncertainty(windBefore, windAfter);
  return [
    [
      `${path}.bus`,
      before.bus !== after.bus && `The ${farm} moves from bus ${before.bus} to bus ${after.bus}`,
    ],
    [
      `${path}.capacityMw`,
      before.capacityMw !== after.capacityMw &&
        `The capacity of ${farm} goes ${fromTo(before.capacityMw, after.capacityMw, " MW")}`,
    ],
    [
      `${path}.replacesGenerators`,
      before.replacesGenerators !== after.replacesGenerators &&
        `The ${farm} ${replaces} the units at its bus`,
    ],
    [
      `${path}.powerCurve`,
      !isDeepStrictEqual(before.powerCurve, after.powerCurve) && `The ${farm} has another power curve`,
    ],
    [`${path}.klModelId`, speed && `The median wind speed at ${farm} ${speed}`],
    [`${path}.klModelId`, uncertainty && `The uncertainty of the wind at ${farm} ${uncertainty}`],
  ];
}

function describeUncertainty(before: FieldFarm, after: FieldFarm): string | undefined {
  const expansion = ({ modes, margins }: FieldFarm): unknown => [
    margins,
    modes.map(({ eigenvalue, shape }) => [eigenvalue, shape]),
  ];
  if (isDeepStrictEqual(expansion(before), expansion(after))) return undefined;
  if (before.margins && after.margins) return "has other margins or modes";
  if (before.margins || after.margins)
    return `is now of ${after.margins ? "normal scores" : "the logarithm"}`;
  const spread = ({ modes, meanLogSpeed }: FieldFarm): number =>
    Math.sqrt(modes.reduce((sum, mode) => sum + mode.eigenvalue, 0) / meanLogSpeed.length);
  const counts =
    before.modes.length === after.modes.length
      ? ""
      : `, and the number of modes ${fromTo(before.modes.length, after.modes.length)}`;
  if (spread(before) === spread(after)) return `has another shape in time${counts}`;
  return `changes: the spread of log speed in the modes kept goes ${fromTo(spread(before), spread(after))}${counts}`;
}

function describeSharing({ sharedModes }: StoredProblem, names: string[]): string {
  return listed(sharedModes.map(({ farms, modes }) => `${quoted(farms, names)} sharing ${modes}`));
}

function describeCorrelations({ modeCorrelations }: StoredProblem, names: string[]): string {
  const rounded = (correlations: number[]): string =>
    correlations.map((value) => Number(value.toPrecision(6))).join(", ");
  return listed(
    modeCorrelations.map(({ farms, correlations }) => `${quoted(farms, names)} at ${rounded(correlations)}`),
  );
}

function quoted(farms: number[], names: string[]): string {
  return farms
    .map((farm) => `"${names[farm]}"`)
    .sort()
    .join(" and ");
}

function listed(items: string[]): string {
  return items.length === 0 ? "none" : `(${items.sort().join("; ")})`;
}

import { isDeepStrictEqual } from "node:util";
import type { Day, StoredSource } from "../../inputs/day/storedProblem.ts";
import { forecastMw, mwBands } from "../../uncertainty/field/outlook.ts";
import type { Finding } from "./inputDifferences.ts";
import { describeHourly, fromTo } from "./phrases.ts";

/** With more sources that changed, as between two days, one line stands for them all. */
const MOST_LISTED = 6;

/** How the sources in MW, their forecasts and their uncertainty differ. They are matched by name. */
export function sourceDifferences(a: Day, b: Day): Finding[] {
  const [before, after] = [a, b].map(({ problem }) => problem.sources ?? []);
  const findings = after.flatMap((source, is): Finding[] => {
    const was = before.findIndex(({ name }) => name === source.name);
    const label = `source "${source.name}"`;
    if (was < 0) return [["sources", `The ${label} (${placeOf(source)}) is added`]];
    const [from, to] = [outlookOf(a, was), outlookOf(b, is)];
    const forecast = describeHourly(from.forecastMw, to.forecastMw, " MW");
    const moves = placeOf(before[was]) !== placeOf(source);
    return [
      [`sources[${is}]`, moves && `The ${label} moves from ${placeOf(before[was])} to ${placeOf(source)}`],
      ["sourceModelId", forecast && `The forecast of ${label} ${forecast}`],
      [
        "sourceModelId",
        from.bandMw !== to.bandMw &&
          `The mean width of the 90% band of ${label} goes ${fromTo(from.bandMw, to.bandMw, " MW")}`,
      ],
    ];
  });
  for (const source of before)
    if (!after.some(({ name }) => name === source.name))
      findings.push(["sources", `The source "${source.name}" (${placeOf(source)}) is removed`]);

  const found = findings.filter(([, description]) => description);
  const listed: Finding[] =
    found.length > 2 * MOST_LISTED
      ? [
          ...found.slice(0, MOST_LISTED),
          ["sources", `The sources differ in ${found.length - MOST_LISTED} more ways`],
        ]
      : found;
  const [from, to] = [a, b].map(describeModel);
  const content = ({ windField: { sources, table } }: Day): unknown => [sources, table];
  if (from !== to) return [["sourceModelId", `The sources' MW go from ${from} to ${to}`], ...listed];
  if (listed.length > 0 || isDeepStrictEqual(content(a), content(b))) return listed;
  return [["sourceModelId", "The sources' MW have other tails, another dependence or another order"]];
}

function placeOf({ bus, area, generator }: StoredSource): string {
  if (generator !== undefined) return `generator ${generator}`;
  return bus !== undefined ? `bus ${bus}` : area !== undefined ? `area ${area}` : "the whole grid";
}

function outlookOf({ problem, windField }: Day, source: number): { forecastMw: number[]; bandMw: number } {
  const row = problem.farms.length + source;
  const [low, high] = mwBands(windField, row, [0.05, 0.95]);
  const bandMw = high.mw.reduce((sum, mw, hour) => sum + mw - low.mw[hour], 0) / windField.hours;
  return { forecastMw: forecastMw(windField, row), bandMw };
}

function describeModel({ windField: { sources, table } }: Day): string {
  return table ? `a table of ${table.weights.length} scenarios` : sources ? "a model" : "no model";
}

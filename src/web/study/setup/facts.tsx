import type { VNode } from "preact";
import { farmNames } from "../../format/labels.ts";
import { count, counted, percent, significant } from "../../format/numbers.ts";
import { duration, localTime } from "../../format/times.ts";
import type { ProblemFragment, StudyFragment } from "../../generated/operations.ts";
import { href } from "../../routing/route.ts";

export function dayFacts(problem: ProblemFragment): Record<string, string | null> {
  const { grid, loadFactors, rampFractionPerHour } = problem;
  const names = farmNames(problem.farms);
  const some = (items: unknown[], noun: string, rest = ""): string | null =>
    items.length > 0 ? `${counted(items.length, noun)}${rest}` : null;
  const areas = problem.loads.filter(({ area }) => area !== null).length;
  const buses = problem.loads.length - areas;
  const range = (values: number[], write: (value: number) => string): string =>
    [...new Set([write(Math.min(...values)), write(Math.max(...values))])].join(" to ");
  return {
    Grid: `${grid.name}: ${counted(grid.busCount, "bus", "buses")}, ${counted(grid.generatorCount, "unit")}, ${counted(grid.branchCount, "branch", "branches")}`,
    Horizon: counted(problem.hours, "hour"),
    Load: `${range(problem.demandMw, count)} MW${problem.sources.some(({ kind }) => kind === "LOAD") ? ", as forecast" : ""}`,
    "Load factors": loadFactors.some((factor) => factor !== 1) ? range(loadFactors, significant) : null,
    "Hourly load of": [areas && counted(areas, "area"), buses && counted(buses, "bus", "buses")]
      .filter(Boolean)
      .join(" and "),
    Profiles: some(problem.profiles, "unit", " with hourly bounds and no commitment"),
    Storage: some(problem.storage, "store"),
    "DC lines": some(problem.dcLines, "line"),
    "Spinning reserve": problem.reserveMw && `Up to ${count(Math.max(...problem.reserveMw))} MW`,
    Uncertainty: problem.sourceModel?.scenarioCount
      ? `A table of ${counted(problem.sourceModel.scenarioCount, "scenario")}`
      : problem.dimension > 0
        ? `${counted(problem.dimension, "coordinate")} of ξ`
        : "None",
    "Shared modes": problem.sharedModes
      .map(({ farms, modes }) => `${farms.map((farm) => names[farm]).join(" + ")}: ${modes}`)
      .join("; "),
    "Correlated modes": some(problem.modeCorrelations, "pair"),
    "Units' settings": some(problem.units, "unit", " with a starting state or limits beyond the grid file's"),
    Ramps:
      rampFractionPerHour === null
        ? "As in the grid file"
        : `${percent(rampFractionPerHour, 3)} of Pmax per hour`,
    "Shedding penalty": `${significant(problem.shedPenalty, 6)} per MWh`,
    "Surplus penalty":
      problem.surplusPenalty === null ? null : `${significant(problem.surplusPenalty, 6)} per MWh`,
    "Cost segments": count(problem.costSegments),
  };
}

export function runFacts(
  study: StudyFragment,
  reruns: number,
): Record<string, VNode | string | false | null> {
  const { id, solves, parent, startedAt, finishedAt, screeningThreshold, surrogate } = study;
  const held = study.screenedCoordinates?.map((index) => `ξ${index}`).join(", ");
  return {
    Method: study.method.description,
    Solves:
      finishedAt &&
      `${count(solves.design)} design and ${count(solves.validation)} validation; ${count(solves.cached)} from the cache`,
    Screening:
      screeningThreshold !== null &&
      `Below ${percent(screeningThreshold)}${held ? `: ${held} held at 0` : ""}`,
    Created: localTime(study.createdAt),
    Took: startedAt && finishedAt && duration(startedAt, finishedAt),
    "Rerun of": parent && (
      <>
        <a href={href(["studies", parent.id])}>{parent.name}</a> ·{" "}
        <a href={href(["compare"], { ids: `${parent.id},${id}` })}>Compare with it</a>
      </>
    ),
    Reruns: reruns > 0 && (
      <a href={href(["studies"], { parent: id })}>{counted(reruns, "study", "studies")}</a>
    ),
    "Study id": <code>{id}</code>,
    "Surrogate id": surrogate && <code>{surrogate.id}</code>,
    Aliases: surrogate?.aliases.join(", ") ?? null,
    Release: study.version,
  };
}

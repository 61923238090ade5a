import type { VNode } from "preact";
import { farmNames, SOURCE_KINDS } from "../format/labels.ts";
import { count, counted, MISSING, percent, share, significant } from "../format/numbers.ts";
import { duration, localTime } from "../format/times.ts";
import type { ProblemFragment, StudyFragment } from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { Facts } from "../ui/Figures.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";
import { inputNotes } from "./inputNotes.ts";

const FARM_COLUMNS: Column<ProblemFragment["farms"][number]>[] = [
  { head: "Farm", kind: "name", cell: ({ name }) => name },
  {
    head: "Bus",
    kind: "number",
    cell: (farm) => `${farm.bus}${farm.replacesGenerators ? " (replaces units)" : ""}`,
  },
  { head: "Capacity (MW)", kind: "number", cell: ({ capacityMw }) => significant(capacityMw, 6) },
  {
    head: "Wind",
    kind: "name",
    cell: ({ klModel: { id, kind, site } }) => (
      <a href={href(["sites", site.id], { model: id })}>
        {site.name}, {kind === "FORECAST" ? "forecast" : "measured days"}
      </a>
    ),
  },
  { head: "Modes", kind: "number", cell: ({ klModel }) => klModel.eigenvalues.length },
  { head: "Variance kept", kind: "number", cell: ({ klModel }) => share(klModel.varianceFraction) },
];

function sourceColumns({ sourceModel }: ProblemFragment): Column<ProblemFragment["sources"][number]>[] {
  const scores = sourceModel?.scores;
  const held = (of: "hour" | "dayTotal", head: string): Column<{ name: string }> => ({
    head,
    kind: "number",
    cell({ name }): string {
      const held90 = scores?.bySource.find((own) => own.name === name)?.[of].held90;
      return held90 == null ? MISSING : share(held90);
    },
  });
  return [
    {
      head: "Source",
      kind: "name",
      cell({ name }): VNode | string {
        const source = sourceModel?.sources.find((member) => member.name === name)?.source;
        return source ? (
          <a href={href(["sources", source.id], { model: sourceModel?.id ?? null })}>{name}</a>
        ) : (
          name
        );
      },
    },
    { head: "Kind", cell: ({ kind }) => (kind ? SOURCE_KINDS[kind] : "Plant") },
    {
      head: "At",
      cell: ({ bus, area, generator }) =>
        generator !== null
          ? `Generator ${generator}`
          : bus !== null
            ? `Bus ${bus}`
            : area !== null
              ? `Area ${area}`
              : "The whole grid",
    },
    ...(scores ? [held("hour", "Hours held"), held("dayTotal", "Days' totals held")] : []),
  ];
}

export function Inputs({ study, reruns }: { study: StudyFragment; reruns: number }): VNode {
  const { problem } = study;
  const notes = inputNotes.get(study.id) ?? [];
  const scores = problem.sourceModel?.scores;
  return (
    <div class="panels">
      <Panel title="The day">
        <Facts facts={dayFacts(problem)} />
      </Panel>
      <Panel title="The run">
        <Facts facts={runFacts(study, reruns)} />
      </Panel>
      {problem.farms.length > 0 && (
        <Panel title="Farms" wide>
          <Table label="Farms" rows={problem.farms} columns={FARM_COLUMNS} />
        </Panel>
      )}
      {problem.sources.length > 0 && (
        <Panel
          title="Sources"
          note={
            scores &&
            `How often the 90% band held on the ${counted(scores.days, "day")} before, which the model had not seen.`
          }
          wide
        >
          <Table label="Sources" rows={problem.sources} columns={sourceColumns(problem)} />
        </Panel>
      )}
      {notes.length > 0 && (
        <Panel title="How the files were read" wide>
          <div class="tall-list">
            <Table
              label="What was read for each key"
              rows={notes}
              columns={[
                { head: "Key", cell: ({ key }) => key },
                { head: "Read or fitted", kind: "name", cell: ({ summary }) => summary },
              ]}
            />
          </div>
        </Panel>
      )}
    </div>
  );
}

function dayFacts(problem: ProblemFragment): Record<string, string | null> {
  const { grid, loadFactors, rampFractionPerHour } = problem;
  const names = farmNames(problem.farms);
  const some = (items: unknown[], noun: string): string | null =>
    items.length > 0 ? counted(items.length, noun) : null;
  const factors = new Set(
    [Math.min(...loadFactors), Math.max(...loadFactors)].map((factor) => significant(factor)),
  );
  return {
    Grid: `${grid.name}: ${counted(grid.busCount, "bus", "buses")}, ${counted(grid.generatorCount, "unit")}, ${counted(grid.branchCount, "branch", "branches")}`,
    Horizon: counted(problem.hours, "hour"),
    Load: `${count(Math.min(...problem.demandMw))} to ${count(Math.max(...problem.demandMw))} MW`,
    "Load factors": loadFactors.some((factor) => factor !== 1) ? [...factors].join(" to ") : null,
    "Local loads": some(problem.loads, "profile"),
    Profiles: some(problem.profiles, "unit"),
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
    "Own settings": some(problem.units, "unit"),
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

function runFacts(study: StudyFragment, reruns: number): Record<string, VNode | string | false | null> {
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

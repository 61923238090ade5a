import type { VNode } from "preact";
import { SOURCE_KINDS } from "../../format/labels.ts";
import { MISSING, share, significant } from "../../format/numbers.ts";
import type { ProblemFragment } from "../../generated/operations.ts";
import { href } from "../../routing/route.ts";
import type { Column } from "../../ui/Table.tsx";

type Source = ProblemFragment["sources"][number];

export const FARM_COLUMNS: Column<ProblemFragment["farms"][number]>[] = [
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

export function sourceColumns(
  { sourceModel }: ProblemFragment,
  generators: { bus: number }[] = [],
): Column<Source>[] {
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
    { head: "At", cell: (source) => place(source, generators) },
    ...(scores ? [held("hour", "Hours held"), held("dayTotal", "Days' totals held")] : []),
  ];
}

function place({ bus, area, generator }: Source, generators: { bus: number }[]): string {
  if (bus !== null) return `Bus ${bus}`;
  if (generator === null) return area === null ? "The whole grid" : `Area ${area}`;
  const row = generators.at(generator - 1);
  return row ? `Bus ${row.bus}` : `Generator ${generator}`;
}

import type { VNode } from "preact";
import { describeProbability, wasNotSeen } from "../format/intervals.ts";
import { METHODS } from "../format/labels.ts";
import { count, errorOf, MISSING, roundedBy, significant } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import type { StudyOrder, StudyRowFragment } from "../generated/operations.ts";
import { href, hrefWith } from "../routing/route.ts";
import { StatusBadge, Tags } from "../ui/Badges.tsx";
import { selectionColumn } from "../ui/lists/Selection.tsx";
import type { Column } from "../ui/Table.tsx";

type Row = StudyRowFragment;

export function studyColumns(orderBy: StudyOrder, selected: string[]): Column<Row>[] {
  function sortable(label: string, key: string): Pick<Column<Row>, "head" | "sorted"> {
    const descending = orderBy === `${key}_DESC`;
    const sort = `${key}_${descending ? "ASC" : "DESC"}`;
    const head = <a href={hrefWith({ sort, after: null })}>{label}</a>;
    return orderBy.startsWith(key) ? { head, sorted: descending ? "descending" : "ascending" } : { head };
  }
  return [
    selectionColumn(selected),
    {
      head: "Study",
      kind: "name",
      cell: named,
    },
    {
      ...sortable("Operating date", "OPERATING_DATE"),
      minor: true,
      cell: (study) => study.operatingDate ?? MISSING,
    },
    {
      ...sortable("Expected cost", "EXPECTED_COST"),
      kind: "number",
      cell: expected,
    },
    {
      head: "Actual",
      kind: "number",
      cell: ({ settlement }) => (settlement ? count(settlement.actualCost) : MISSING),
    },
    { head: "Status", minor: true, cell: (study) => <StatusBadge {...study} /> },
    {
      head: "Std dev",
      minor: true,
      kind: "number",
      cell: ({ standardDeviation }) =>
        standardDeviation === null ? MISSING : significant(standardDeviation),
    },
    { head: "Loss of load", minor: true, kind: "number", cell: lossOfLoad },
    {
      head: "Method",
      minor: true,
      cell: ({ method }) => <span title={method.description}>{METHODS[method.kind]}</span>,
    },
    {
      head: "Grid",
      minor: true,
      cell: ({ problem: { grid } }) => (
        <span class="clipped" title={grid.name}>
          {grid.name}
        </span>
      ),
    },
    { ...sortable("Created", "CREATED_AT"), minor: true, cell: ({ createdAt }) => localTime(createdAt) },
  ];
}

/** On a phone it holds the date too, and a status that is not plain success. */
function named(study: Row): VNode {
  const { id, name, tags, operatingDate, status, warnings } = study;
  return (
    <>
      <a href={href(["studies", id])}>{name}</a> <Tags tags={tags} />
      <small class="on-phone">
        {operatingDate} {(status !== "SUCCEEDED" || warnings.length > 0) && <StatusBadge {...study} />}
      </small>
    </>
  );
}

function expected({ expectedCost: cost, expectedCostError: error }: Row): VNode | string {
  if (cost === null) return MISSING;
  return (
    <>
      {roundedBy(cost, error ?? 0)}{" "}
      <small class="error-margin">{!!error && `± ${errorOf(cost, error)}`}</small>
    </>
  );
}

function lossOfLoad({ risk }: Row): VNode | string {
  if (!risk) return MISSING;
  const probability = risk.day.lossOfLoadProbability;
  const { value, detail } = describeProbability(probability);
  if (wasNotSeen(probability))
    return <small title={`Not seen in the samples; ${detail} at 95%`}>{detail}</small>;
  return (
    <span class={probability.value > 0 ? "alarming" : undefined} title={detail}>
      {value}
    </span>
  );
}

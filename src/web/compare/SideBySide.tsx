import type { ComponentChildren, VNode } from "preact";
import {
  type Described,
  describeEnergy,
  describeProbability,
  inOneLine,
  wasNotSeen,
} from "../format/intervals.ts";
import { letter } from "../format/labels.ts";
import {
  costWithin,
  counted,
  fixed,
  MISSING,
  roundedBy,
  signed,
  significant,
  withError,
} from "../format/numbers.ts";
import type {
  ComparedFragment,
  ComparisonQuery,
  DifferenceFragment,
  IntervalFragment,
  RiskFiguresFragment,
} from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { StatusBadge } from "../ui/Badges.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";

interface Measure {
  label: string;
  value(study: ComparedFragment): ComponentChildren;
  /** Called only where both studies succeeded. */
  change?(difference: DifferenceFragment, baseline: ComparedFragment): string;
}

function riskMeasure(
  label: string,
  key: keyof RiskFiguresFragment,
  describe: (interval: IntervalFragment) => Described,
  change: (difference: DifferenceFragment) => string,
): Measure {
  const unseen = ({ risk }: ComparedFragment): boolean => !risk || wasNotSeen(risk.day[key]);
  return {
    label,
    value: ({ risk }) => risk && inOneLine(describe(risk.day[key])),
    change: (difference, baseline) =>
      unseen(baseline) && unseen(difference.study) ? "" : signed(change(difference)),
  };
}

/** A study of release 1.0.0 has no error for these, and nor has a tail that too few solves reached. */
function costMeasure(label: string, key: "quantile95" | "cvar95" | "standardDeviation"): Measure {
  return {
    label,
    value({ [key]: value, [`${key}Error` as const]: error, standardDeviation }): string {
      return value !== null && error ? withError(value, error) : costWithin(value, standardDeviation);
    },
    change({ study, [`${key}Difference` as const]: change }, baseline): string {
      const [own, other] = [study[`${key}Error`], baseline[`${key}Error`]];
      return signed(
        change !== null && own && other
          ? roundedBy(change, Math.hypot(own, other))
          : costWithin(change, study.standardDeviation),
      );
    },
  };
}

function changeWithError(change: number | null, error: number | null, isReal: boolean | null): string {
  return `${signed(withError(change ?? 0, error ?? 0))}${isReal ? "" : ", within its error"}`;
}

const MEASURES: Measure[] = [
  { label: "Status", value: (study) => <StatusBadge {...study} /> },
  { label: "Operating date", value: (study) => study.operatingDate },
  { label: "Method", value: ({ method }) => <span class="wraps">{method.description}</span> },
  {
    label: "Expected cost",
    value: ({ expectedCost, expectedCostError }) =>
      expectedCost === null ? null : <strong>{withError(expectedCost, expectedCostError ?? 0)}</strong>,
    change: (each) =>
      changeWithError(each.expectedCostDifference, each.expectedCostDifferenceError, each.significant),
  },
  {
    label: "Starts and stops",
    value: ({ commitment }) =>
      commitment && `${fixed(commitment.startUpCost, 0)} (${counted(commitment.starts, "start")})`,
    change: ({ startUpCostDifference }) => signed(fixed(startUpCostDifference ?? 0, 0)),
  },
  {
    label: "With starts",
    value: ({ totalCost, expectedCostError }) =>
      totalCost === null ? null : withError(totalCost, expectedCostError ?? 0),
    change: (each) =>
      changeWithError(each.totalCostDifference, each.expectedCostDifferenceError, each.totalCostSignificant),
  },
  {
    label: "Actual, with starts",
    value: ({ settlement }) => settlement && fixed(settlement.totalCost, 0),
    change: ({ study: { settlement } }, baseline) =>
      settlement && baseline.settlement
        ? signed(fixed(settlement.totalCost - baseline.settlement.totalCost, 0))
        : "",
  },
  costMeasure("Standard deviation", "standardDeviation"),
  costMeasure("95% quantile", "quantile95"),
  costMeasure("95% CVaR", "cvar95"),
  riskMeasure(
    "Loss-of-load probability",
    "lossOfLoadProbability",
    describeProbability,
    (difference) => `${significant(100 * (difference.lossOfLoadProbabilityDifference ?? 0), 2)} points`,
  ),
  riskMeasure(
    "Expected load shed",
    "energyNotServedMwh",
    describeEnergy,
    (difference) => `${significant(difference.energyNotServedDifferenceMwh ?? 0)} MWh`,
  ),
  riskMeasure(
    "Expected curtailment",
    "curtailmentMwh",
    describeEnergy,
    (difference) => `${significant(difference.curtailmentDifferenceMwh ?? 0)} MWh`,
  ),
];

export function SideBySide({
  comparison: { baseline, others },
}: {
  comparison: ComparisonQuery["compareStudies"];
}): VNode {
  const ids = [baseline.id, ...others.map(({ study }) => study.id)];
  function column(
    study: ComparedFragment,
    position: number,
    difference?: DifferenceFragment,
  ): Column<Measure> {
    const rebased = href(["compare"], { ids: [study.id, ...ids.toSpliced(position, 1)].join(",") });
    return {
      kind: "number",
      head: (
        <span class="wraps">
          {letter(position)} · <a href={href(["studies", study.id])}>{study.name}</a>
          <small class="below">{difference ? <a href={rebased}>Make baseline</a> : "Baseline"}</small>
        </span>
      ),
      cell: ({ value, change }) => (
        <>
          {value(study) ?? MISSING}
          {difference && difference.expectedCostDifference !== null && (
            <small class="below">{change?.(difference, baseline)}</small>
          )}
        </>
      ),
    };
  }
  return (
    <Panel
      title="Side by side"
      note="Under each figure is its change from A. Costs are in the grid file's currency, and without starts unless they say so. Errors and ranges are at 95% confidence. A change that has no ± may be sampling noise, if it is within the errors of its two figures."
    >
      <Table
        label="Results side by side"
        keyed
        rows={MEASURES}
        columns={[
          { head: <span class="unseen">Measure</span>, cell: ({ label }) => label },
          column(baseline, 0),
          ...others.map((other, index) => column(other.study, index + 1, other)),
        ]}
      />
    </Panel>
  );
}

import type { VNode } from "preact";
import { count, energy, signed, spans } from "../../format/numbers.ts";
import { bandSide, describeRank } from "../../format/outcomes.ts";
import type { StudyFragment } from "../../generated/operations.ts";
import { type Figure, Figures } from "../../ui/Figures.tsx";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";

export function Outcome({ study }: { study: StudyFragment }): VNode | null {
  const { settlement, expectedCost, quantile5, quantile95, standardDeviation } = study;
  if (!settlement || expectedCost === null) return null;
  const { actualCost, totalCost, penaltyCost, rank, shedMwh, shedMw, surplusMwh, curtailedMwh } = settlement;
  const side = bandSide(actualCost, quantile5, quantile95);
  const shedHours = [...shedMw.keys()].filter((hour) => shedMw[hour] >= 0.0005);
  const figures: Figure[] = [
    {
      label: "Actual cost",
      value: count(actualCost),
      detail: `${signed(count(actualCost - expectedCost))} against the expected cost`,
    },
    {
      label: "With starts",
      value: count(totalCost),
      detail: penaltyCost >= 0.5 && `${count(penaltyCost)} in penalties`,
    },
  ];
  if (standardDeviation)
    figures.push({
      label: "Percentile",
      value: describeRank(rank),
      detail: `${side} the 5% to 95% band`,
      alarming: side !== "within",
    });
  figures.push(
    {
      label: "Load shed",
      value: energy(shedMwh),
      detail: shedHours.length > 0 && `in ${shedHours.length > 1 ? "hours" : "hour"} ${spans(shedHours)}`,
      alarming: shedHours.length > 0,
    },
    { label: "Curtailed", value: energy(curtailedMwh) },
  );
  if (surplusMwh >= 0.0005)
    figures.push({ label: "Surplus dumped", value: energy(surplusMwh), alarming: true });
  return (
    <Panel
      title="What happened"
      note="This commitment, dispatched for the actual MW with the whole day known."
    >
      <Figures figures={figures} />
      <Warnings title="Reasons to doubt it" warnings={settlement.warnings} />
    </Panel>
  );
}

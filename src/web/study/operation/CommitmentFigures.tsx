import type { VNode } from "preact";
import { usePolling, useQuery } from "../../client/useQuery.ts";
import { describeObjective, STATUSES } from "../../format/labels.ts";
import { count, counted, MISSING, percent, withError } from "../../format/numbers.ts";
import { SavingQuery, type StudyFragment } from "../../generated/operations.ts";
import { href } from "../../routing/route.ts";
import { type Figure, Figures } from "../../ui/Figures.tsx";
import { ErrorNote } from "../../ui/Notes.tsx";

type Saving = NonNullable<NonNullable<SavingQuery["study"]>["commitment"]>["saving"];

/** For a study that has succeeded: how its commitment came about, what its starts cost, and how good it is. */
export function CommitmentFigures({
  study: { id, commitment, choice },
}: {
  study: StudyFragment;
}): VNode | null {
  const query = useQuery(SavingQuery, choice ? { id } : null);
  const saving = query.data?.study?.commitment?.saving;
  // The baseline may succeed between the reading of the amount and that of its status.
  const awaited = saving?.amount === null && !["FAILED", "CANCELLED"].includes(saving.baseline.status);
  usePolling(query, awaited, 2000);
  if (!commitment) return null;
  const { starts, stops, startUpCost, gap } = commitment;
  const figures: Figure[] = [
    {
      label: "Commitment",
      value: choice ? "Chosen" : "Given",
      detail:
        choice &&
        `${describeObjective(choice)}${choice.scenarioCount > 1 ? `, over ${counted(choice.scenarioCount, "scenario")}` : ""}`,
    },
    {
      label: "Cost of starts and stops",
      value: count(startUpCost),
      detail: `${counted(starts, "start")}, ${counted(stops, "stop")}`,
    },
  ];
  if (choice && gap !== null) {
    const outOfTime = choice.stoppedBy === "TIME";
    figures.push({
      label: "Proven gap to the best",
      value: gap < 1e-6 ? "0%" : percent(gap),
      detail: `${percent(choice.targetGap)} was asked for${outOfTime ? ", but time ran out" : ""}`,
      alarming: outOfTime,
    });
  }
  if (saving) figures.push(savingFigure(id, saving));
  else if (query.data && choice?.objective === "EXPECTED_COST" && choice.scenarioCount > 1)
    figures.push({
      label: "Saving over the forecast's commitment",
      value: "Not measured",
      detail: "rerun with “Measure the saving” ticked",
    });
  return (
    <>
      <Figures figures={figures} />
      <ErrorNote error={query.error} retry={query.reload} />
    </>
  );
}

function savingFigure(id: string, { amount, error, baseline }: NonNullable<Saving>): Figure {
  const other = <a href={href(["compare"], { ids: `${baseline.id},${id}` })}>committing for the forecast</a>;
  if (amount === null || error === null)
    return {
      label: "Saving",
      value: MISSING,
      detail: (
        <>
          {other}: {STATUSES[baseline.status].toLowerCase()}
        </>
      ),
    };
  return {
    label: "Saving",
    value: withError(amount, error),
    detail: (
      <>
        over {other}
        {Math.abs(amount) <= error && error > 0 && "; within its error"}
        {amount < -error && "; a smaller gap may find a better one"}
      </>
    ),
    alarming: amount < -error,
  };
}

import type { VNode } from "preact";
import { describeEnergy, describeProbability } from "../../format/intervals.ts";
import {
  costWithin,
  counted,
  errorOf,
  percent,
  roundedBy,
  significant,
  withError,
} from "../../format/numbers.ts";
import type { StudyFragment } from "../../generated/operations.ts";
import { type Figure, Figures } from "../../ui/Figures.tsx";

export function Headline({ study }: { study: StudyFragment }): VNode | null {
  const {
    expectedCost: mean,
    expectedCostError: error,
    standardDeviation: spread,
    risk,
    toleranceMet,
    commitment,
    costSplit,
  } = study;
  const { standardDeviationError, quantile95, quantile95Error, cvar95, cvar95Error } = study;
  if (mean === null || error === null || spread === null || !risk) return null;
  const ofMean = (value: number): string =>
    mean === 0 || value === 0 ? "" : percent(value / Math.abs(mean));
  const { lossOfLoadProbability, energyNotServedMwh, curtailmentMwh, surplusMwh, reserveShortfallMwh } =
    risk.day;
  const sheds = lossOfLoadProbability.value > 0;
  const certain = study.problem.dimension === 0;
  const isTable = study.method.kind === "ENUMERATION";
  const tolerance = toleranceMet === null ? "" : `tolerance ${toleranceMet ? "met" : "NOT met"}`;
  const figures: Figure[] = [
    {
      label: "Expected cost",
      value: certain || isTable ? roundedBy(mean, error) : withMargin(mean, error),
      detail: certain
        ? "certain"
        : isTable
          ? `exact over ${counted(risk.samples, "scenario")}`
          : [ofMean(error) && `± ${ofMean(error)}`, tolerance].filter(Boolean).join(", "),
      alarming: toleranceMet === false,
    },
    ...(commitment && commitment.startUpCost > 0
      ? [
          {
            label: "With starts",
            value: roundedBy(study.totalCost ?? mean, error),
            detail: `${roundedBy(commitment.startUpCost, error)} for ${counted(commitment.starts, "start")} and ${counted(commitment.stops, "stop")}`,
          },
        ]
      : []),
    ...(certain
      ? []
      : [
          {
            label: "Standard deviation",
            value: standardDeviationError ? withMargin(spread, standardDeviationError) : significant(spread),
            detail: ofMean(spread) && `${ofMean(spread)} of the mean`,
          },
          {
            label: "95% quantile",
            value:
              quantile95 !== null && quantile95Error
                ? withMargin(quantile95, quantile95Error)
                : costWithin(quantile95, spread),
            detail: `CVaR ${cvar95 !== null && cvar95Error ? withError(cvar95, cvar95Error) : costWithin(cvar95, spread)}`,
          },
        ]),
    { label: "Loss-of-load probability", ...describeProbability(lossOfLoadProbability), alarming: sheds },
    { label: "Expected load shed", ...describeEnergy(energyNotServedMwh), alarming: sheds },
    { label: "Expected curtailment", ...describeEnergy(curtailmentMwh) },
    ...(surplusMwh?.value
      ? [{ label: "Expected surplus", ...describeEnergy(surplusMwh), alarming: true }]
      : []),
    ...(reserveShortfallMwh?.value
      ? [{ label: "Expected reserve shortfall", ...describeEnergy(reserveShortfallMwh), alarming: true }]
      : []),
  ];
  return (
    <section class="panel headline" aria-label="Result">
      <Figures figures={figures} />
      <p class="note">
        Costs are in the grid file's currency.{" "}
        {costSplit &&
          costSplit.penalties > 0 &&
          `Penalties are ${ofMean(costSplit.penalties)} of the expected cost. `}
        {!certain && "CVaR is the mean of the dearest 5% of outcomes. "}
        {!certain &&
          !isTable &&
          `Sampling errors and ranges are at 95% confidence. Shedding and curtailment come from ${counted(risk.samples, "exact solve")}.`}
      </p>
    </section>
  );
}

function withMargin(value: number, error: number): VNode {
  return (
    <>
      {roundedBy(value, error)} <span class="margin">± {errorOf(value, error)}</span>
    </>
  );
}

import * as Plot from "@observablehq/plot";
import { letter } from "../format/labels.ts";
import { costWithin, signed, withError } from "../format/numbers.ts";
import type { ComparedFragment, ComparisonQuery } from "../generated/operations.ts";
import type { Drawing } from "../plots/Chart.tsx";
import { BLUE, costAxis, FAINT_BLUE, INK, labelledRows, MUTED, PALE_BLUE } from "../plots/style.ts";

interface Data {
  comparison: ComparisonQuery["compareStudies"];
}

const y = (_: unknown, row: number): number => row;

/** Both plots have a row for every study, so that they line up. */
function frame(studies: ComparedFragment[], width: number): Drawing {
  const labels = studies.map(({ name }, position) => `${letter(position)} · ${name}`);
  return { ...labelledRows(labels, width), marginTop: 6, height: 50 + 30 * studies.length };
}

export function drawRanges({ comparison: { baseline, others } }: Data, width: number): Drawing {
  const studies = [baseline, ...others.map(({ study }) => study)];
  const title = (study: ComparedFragment): string =>
    `Expected ${withError(study.expectedCost ?? 0, study.expectedCostError ?? 0)}\n5% to 95%: ${costWithin(study.quantile5, study.standardDeviation)} to ${costWithin(study.quantile95, study.standardDeviation)}`;
  const inset = { insetTop: 4, insetBottom: 4 };
  return {
    ...frame(studies, width),
    x: { ...costAxis("Cost of the day without starts"), grid: true, ticks: width / 140, inset: 8 },
    legend: [
      { label: "Expected", colour: INK, shape: "dot" },
      { label: "25% to 75%", colour: PALE_BLUE, shape: "area" },
      { label: "5% to 95%", colour: FAINT_BLUE, shape: "area" },
    ],
    marks: [
      Plot.barX(studies, { y, x1: "quantile5", x2: "quantile95", fill: FAINT_BLUE, ...inset }),
      Plot.barX(studies, { y, x1: "quantile25", x2: "quantile75", fill: PALE_BLUE, ...inset }),
      Plot.dot(studies, { y, x: "expectedCost", fill: INK, r: 3.5 }),
      Plot.tip(studies, Plot.pointerY({ y, x: "expectedCost", title })),
    ],
  };
}

export function drawDifferences({ comparison: { baseline, others } }: Data, width: number): Drawing {
  const rows = others.flatMap(
    ({ totalCostDifference: change, expectedCostDifferenceError: error, totalCostSignificant }, index) =>
      change === null || error === null
        ? []
        : { row: index + 1, change, error, colour: totalCostSignificant ? BLUE : MUTED },
  );
  const title = ({ change, error }: (typeof rows)[number]): string => signed(withError(change, error));
  return {
    ...frame([baseline, ...others.map(({ study }) => study)], width),
    x: { ...costAxis("Difference ± error"), grid: true, ticks: width / 140, inset: 8 },
    color: { type: "identity" },
    legend: [
      { label: "Larger than its error", colour: BLUE, shape: "dot" },
      { label: "Within its error", colour: MUTED, shape: "dot" },
    ],
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY(rows, {
        y: "row",
        x1: (row) => row.change - row.error,
        x2: (row) => row.change + row.error,
        stroke: "colour",
        strokeWidth: 2,
      }),
      Plot.dot(rows, { y: "row", x: "change", fill: "colour", r: 3.5 }),
      Plot.tip(rows, Plot.pointerY({ y: "row", x: "change", title })),
    ],
  };
}

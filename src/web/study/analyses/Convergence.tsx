import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { METHODS } from "../../format/labels.ts";
import { count, counted, fixed, percent, withError } from "../../format/numbers.ts";
import type { AnalysisFragment, ConvergenceYardstick } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { seriesColour } from "../../plots/style.ts";

type Result = NonNullable<AnalysisFragment["convergence"]>;

const YARDSTICKS: Record<ConvergenceYardstick, string> = {
  NEXT_LEVEL: "the next level",
  NEXT_SAMPLE_SIZE: "the mean at the next size",
  REFERENCE: "the reference",
};

export function Convergence({ convergence }: { convergence: Result }): VNode {
  const { series, reference } = convergence;
  if (!series.some(({ points }) => points.some(({ error }) => error))) {
    return <p class="empty">No run differs from a finer one, so there is no error to plot.</p>;
  }
  return (
    <>
      <Chart label="Error of the expected cost against solves" draw={draw} data={{ series }} />
      <p class="note">
        {series.map(
          ({ method, measuredAgainst }) => `${METHODS[method]}: against ${YARDSTICKS[measuredAgainst]}. `,
        )}
        {reference &&
          `The reference is ${withError(reference.expectedCost, reference.expectedCostError)}, from ${counted(reference.solves, "solve")}. `}
        Lines are fits of error ∝ solves<sup>−rate</sup>.
      </p>
    </>
  );
}

function draw({ series }: Pick<Result, "series">): Drawing {
  const dots = series.flatMap(({ method, points }, index) =>
    points.flatMap(({ solves, error }) => (error ? { method, solves, error, index } : [])),
  );
  const fitted = dots.flatMap((dot) => {
    const { fit } = series[dot.index];
    return fit ? { ...dot, error: fit.coefficient * dot.solves ** -fit.rate } : [];
  });
  const colour = ({ index }: { index: number }): string => seriesColour(index);
  const title = ({ method, solves, error }: (typeof dots)[number]): string =>
    `${METHODS[method]}\n${counted(solves, "solve")}\nError ${percent(error)}`;
  const [across, up] = [dots.map(({ solves }) => solves), [...dots, ...fitted].map(({ error }) => error)].map(
    decades,
  );
  return {
    height: 280,
    marginLeft: 62,
    x: {
      label: "Solves",
      type: "log",
      domain: [across[0], across.at(-1)],
      ticks: across,
      tickFormat: count,
      grid: true,
      inset: 8,
    },
    y: {
      label: "Error of the expected cost (relative)",
      type: "log",
      domain: [up[0], up.at(-1)],
      ticks: up,
      tickFormat: ".0e",
      grid: true,
    },
    color: { type: "identity" },
    legend: series.map(({ method, fit }, index) => ({
      label: `${METHODS[method]}${fit ? `, rate ${fixed(fit.rate, 2)}` : ""}`,
      colour: seriesColour(index),
      shape: "dot",
    })),
    marks: [
      Plot.line(fitted, { x: "solves", y: "error", z: "index", stroke: colour, sort: "solves" }),
      Plot.dot(dots, { x: "solves", y: "error", fill: colour, fillOpacity: 0.7, r: 3.5, title, tip: true }),
    ],
  };
}

/** The powers of ten that enclose the values. */
function decades(values: number[]): number[] {
  const first = Math.floor(Math.log10(Math.min(...values)));
  const last = Math.max(first + 1, Math.ceil(Math.log10(Math.max(...values))));
  return Array.from({ length: last - first + 1 }, (_, k) => 10 ** (first + k));
}

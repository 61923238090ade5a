import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { count, fixed, percent, signed, significant } from "../../format/numbers.ts";
import type { AnalysisFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { costAxis, seriesColour } from "../../plots/style.ts";
import { Table } from "../../ui/Table.tsx";

type Result = NonNullable<AnalysisFragment["orders"]>;

const MOST_DOTS_PER_ORDER = 500;

export function Orders({ analysis }: { analysis: Result }): VNode {
  return (
    <>
      <Chart label="Each order's error against the exact cost" draw={draw} data={{ analysis }} />
      <Table
        label="Errors by order, relative to the mean cost"
        rows={analysis.orders}
        columns={[
          { head: "Order", kind: "number", cell: ({ order }) => order },
          { head: "Solves", kind: "number", cell: ({ designSolves }) => count(designSolves) },
          { head: "Terms", kind: "number", cell: ({ terms }) => count(terms) },
          { head: "RMS error", kind: "number", cell: ({ rmsError }) => percent(rmsError) },
          { head: "Largest error", kind: "number", cell: ({ largestError }) => percent(largestError) },
        ]}
      />
    </>
  );
}

function draw({ analysis: { exact, orders } }: { analysis: Result }, width: number): Drawing {
  const dots = orders.flatMap(({ order, predicted }, index) =>
    predicted
      .slice(0, MOST_DOTS_PER_ORDER)
      .map((cost, i) => ({ order, exact: exact[i], error: cost - exact[i], colour: seriesColour(index) })),
  );
  const title = (dot: (typeof dots)[number]): string =>
    `Order ${dot.order}\nExact ${fixed(dot.exact, 0)}\nError ${signed(significant(dot.error))}`;
  return {
    x: { ...costAxis("Exact cost"), ticks: width / 90, inset: 6 },
    y: { ...costAxis("Expansion − exact"), grid: true, ticks: 5, inset: 6 },
    color: { type: "identity" },
    legend: orders.map(({ order }, index) => ({
      label: `Order ${order}`,
      colour: seriesColour(index),
      shape: "dot",
    })),
    marks: [
      Plot.ruleY([0]),
      Plot.dot(dots, { x: "exact", y: "error", fill: "colour", fillOpacity: 0.6, r: 2, title, tip: true }),
    ],
  };
}

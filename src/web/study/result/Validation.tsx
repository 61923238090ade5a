import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, fixed, percent, signed, significant } from "../../format/numbers.ts";
import type { StudyFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { BLUE, costAxis, MUTED } from "../../plots/style.ts";
import { Panel } from "../../ui/Panel.tsx";
import { Select } from "../../ui/Select.tsx";

type Checks = NonNullable<StudyFragment["validation"]>;

const MOST_DOTS = 2000;

export function Validation({ validation }: { validation: Checks }): VNode {
  const [shown, setShown] = useState("cost");
  const { exact, predicted, error } = validation;
  const largest = exact.reduce((most, cost, i) => Math.max(most, Math.abs(predicted[i] - cost)), 0);
  return (
    <Panel
      title="Validation"
      actions={
        <Select
          label="Show"
          value={shown}
          options={[
            ["cost", "Cost"],
            ["error", "Error"],
          ]}
          onChange={setShown}
        />
      }
      note={`At ${counted(exact.length, "solve")} that the surrogate was not built from: RMS error ${percent(error)} of the expected cost, largest ${significant(largest, 2)}.`}
    >
      <Chart
        label="The surrogate against exact solves"
        draw={draw}
        data={{ validation, asError: shown === "error" }}
      />
    </Panel>
  );
}

function draw({ validation, asError }: { validation: Checks; asError: boolean }, width: number): Drawing {
  const all = validation.exact.map((exact, i) => {
    const predicted = validation.predicted[i];
    return { exact, predicted, error: predicted - exact };
  });
  const rows = all.sort((a, b) => Math.abs(b.error) - Math.abs(a.error)).slice(0, MOST_DOTS);
  const costs = rows.map(({ exact }) => exact);
  const perfect = [Math.min(...costs), Math.max(...costs)].map((cost) => [cost, asError ? 0 : cost]);
  const title = ({ exact, error }: (typeof rows)[number]): string =>
    `Exact ${fixed(exact, 0)}\nSurrogate ${signed(significant(error))}`;
  return {
    height: 205,
    x: { ...costAxis("Exact cost"), ticks: width / 90, inset: 6 },
    y: { ...costAxis(asError ? "Surrogate − exact" : "Surrogate"), grid: true, ticks: 4, inset: 6 },
    legend: [
      {
        label: all.length > MOST_DOTS ? `The worst ${counted(MOST_DOTS, "solve")}` : "A solve",
        colour: BLUE,
        shape: "dot",
      },
      { label: "No error", colour: MUTED, shape: "line" },
    ],
    marks: [
      Plot.line(perfect, { stroke: MUTED, strokeWidth: 1 }),
      Plot.dot(rows, {
        x: "exact",
        y: asError ? "error" : "predicted",
        fill: BLUE,
        fillOpacity: 0.55,
        r: 2.2,
        title,
        tip: true,
      }),
    ],
  };
}

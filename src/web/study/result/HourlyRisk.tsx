import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeEnergy, describeProbability, inOneLine, wasNotSeen } from "../../format/intervals.ts";
import { counted } from "../../format/numbers.ts";
import type { RiskFiguresFragment, StudyFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { hourTip } from "../../plots/hourTip.ts";
import { GREEN, hourAxis, INK, RED } from "../../plots/style.ts";
import { Panel } from "../../ui/Panel.tsx";
import { Select } from "../../ui/Select.tsx";

type Risk = NonNullable<StudyFragment["risk"]>;
type Measure = keyof RiskFiguresFragment;

const MEASURES = {
  lossOfLoadProbability: {
    name: "Loss of load",
    axis: "Probability (%)",
    colour: RED,
    describe: describeProbability,
  },
  energyNotServedMwh: {
    name: "Load shed",
    axis: "Expected load shed (MWh)",
    colour: RED,
    describe: describeEnergy,
  },
  curtailmentMwh: {
    name: "Curtailment",
    axis: "Expected curtailment (MWh)",
    colour: GREEN,
    describe: describeEnergy,
  },
};

export function HourlyRisk({ risk }: { risk: Risk }): VNode {
  const measures = Object.keys(MEASURES) as Measure[];
  const [measure, setMeasure] = useState(measures.find((key) => risk.day[key].value > 0) ?? measures[0]);
  const { name, describe } = MEASURES[measure];
  const seen = risk.day[measure].value > 0;
  const certain = risk.day[measure].upper === risk.day[measure].lower;
  return (
    <Panel
      title="Risk by hour"
      actions={
        <Select
          label="Show"
          value={measure}
          options={measures.map((key) => [key, MEASURES[key].name])}
          onChange={(key) => setMeasure(key as Measure)}
        />
      }
      note={
        seen &&
        risk.byHour.some((hour) => wasNotSeen(hour[measure])) &&
        `An hour with no bar was not seen in ${counted(risk.samples, "solve")}, which does not rule it out.`
      }
    >
      {seen ? (
        <Chart label={`${name} by hour`} draw={draw} data={{ risk, measure }} />
      ) : (
        <p class="empty">
          {certain
            ? "None in any hour."
            : `Not seen in any hour of ${counted(risk.samples, "exact solve")}. That does not rule it out: for the day, ${describe(risk.day[measure]).detail}.`}
        </p>
      )}
    </Panel>
  );
}

function draw({ risk, measure }: { risk: Risk; measure: Measure }, width: number): Drawing {
  const { axis, colour, describe } = MEASURES[measure];
  const rows = risk.byHour.map((figures, hour) => ({ hour, ...figures[measure] }));
  return {
    height: 220,
    x: hourAxis(rows.length, width),
    y: { label: axis, percent: measure === "lossOfLoadProbability", grid: true, ticks: 4, nice: true },
    legend: [
      { label: "Estimate", colour: `${colour}99`, shape: "area" },
      { label: "95% interval", colour: INK, shape: "line" },
    ],
    marks: [
      Plot.rectY(rows, {
        x1: "hour",
        x2: ({ hour }) => hour + 1,
        y: "value",
        fill: `${colour}99`,
        insetRight: 0.5,
      }),
      Plot.ruleX(rows, {
        x: ({ hour }) => hour + 0.5,
        y1: "lower",
        y2: "upper",
        stroke: INK,
        strokeOpacity: 0.7,
      }),
      Plot.ruleY([0]),
      hourTip(rows, (row) => [inOneLine(describe(row))]),
    ],
  };
}

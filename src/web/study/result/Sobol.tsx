import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { coordinateNames, sourceNames } from "../../format/labels.ts";
import { share } from "../../format/numbers.ts";
import type { ProblemFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { BLUE, labelledRows, PALE_BLUE } from "../../plots/style.ts";
import { Panel } from "../../ui/Panel.tsx";

interface Props {
  problem: ProblemFragment;
  indices: { firstOrder: number; total: number }[];
}

const MOST_COORDINATES = 10;
const MOST_SOURCES = 20;

export function SobolBySource({ problem, indices }: Props): VNode {
  const overlapping = problem.coordinates.some(({ farms, sources }) => farms.length + sources.length > 1);
  const sum = indices.reduce((total, index) => total + index.total, 0);
  const noun = problem.sources.length > 0 ? "source" : "farm";
  const note = overlapping
    ? `These shares overlap, and add up to ${share(sum)}: what ${noun}s have in common, by shared or correlated modes, counts for each of them.`
    : `Interactions count for each ${noun} in them, so the totals can add up to more than 100%.`;
  const largest = indices.length > MOST_SOURCES ? `The largest ${MOST_SOURCES} of ${indices.length}. ` : "";
  return (
    <Panel title={`Sobol shares by ${noun}`} note={largest + note}>
      <Chart
        label={`Each ${noun}'s share of the cost's variance`}
        draw={drawSources}
        data={{ problem, indices }}
      />
    </Panel>
  );
}

export function SobolByCoordinate({ problem, indices }: Props): VNode {
  return (
    <Panel
      title="Sobol shares by coordinate"
      note={
        indices.length > MOST_COORDINATES &&
        `The largest ${MOST_COORDINATES} of ${indices.length}. The sliders list all.`
      }
    >
      <Chart
        label="Each coordinate's share of the cost's variance"
        draw={drawCoordinates}
        data={{ problem, indices }}
      />
    </Panel>
  );
}

function drawSources({ problem, indices }: Props, width: number): Drawing {
  return drawBars(sourceNames(problem), indices, MOST_SOURCES, width);
}

function drawCoordinates({ problem, indices }: Props, width: number): Drawing {
  return drawBars(coordinateNames(problem), indices, MOST_COORDINATES, width);
}

function drawBars(names: string[], indices: Props["indices"], most: number, width: number): Drawing {
  const rows = indices
    .map((index, i) => ({ ...index, name: names[i] }))
    .sort((a, b) => b.total - a.total)
    .slice(0, most);
  const y = (_: unknown, row: number): number => row;
  const title = ({ name, firstOrder, total }: (typeof rows)[number]): string =>
    `${name}\nAlone ${share(firstOrder)}\nTotal ${share(total)}`;
  return {
    ...labelledRows(
      rows.map(({ name }) => name),
      width,
    ),
    height: 44 + rows.length * Math.max(18, Math.min(46, 180 / rows.length)),
    marginTop: 6,
    marginRight: 44,
    x: {
      label: "Share of the cost's variance (%)",
      percent: true,
      grid: true,
      ticks: 4,
      domain: [0, 100 * rows[0].total || 100],
    },
    legend: [
      { label: "Alone (first order)", colour: BLUE, shape: "area" },
      { label: "With interactions (total)", colour: PALE_BLUE, shape: "area" },
    ],
    marks: [
      Plot.barX(rows, { y, x: "total", fill: PALE_BLUE, insetTop: 1, insetBottom: 1 }),
      Plot.barX(rows, { y, x: "firstOrder", fill: BLUE, insetTop: 1, insetBottom: 1 }),
      Plot.text(rows, { y, x: "total", text: ({ total }) => share(total), textAnchor: "start", dx: 4 }),
      Plot.ruleX([0]),
      Plot.tip(rows, Plot.pointerY({ y, x: "total", title })),
    ],
  };
}

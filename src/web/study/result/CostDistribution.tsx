import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { describeProbability, inOneLine } from "../../format/intervals.ts";
import { count, percent, roundedBy } from "../../format/numbers.ts";
import { CostDistributionQuery, ExceedanceQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { BLUE, costAxis, INK, ORANGE, PALE_BLUE } from "../../plots/style.ts";
import { Download } from "../../ui/Buttons.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";

type Distribution = NonNullable<CostDistributionQuery["study"]>;
type Bin = NonNullable<Distribution["histogram"]>[number];

const MOST_BARS = 36;

export function CostDistribution({ study, hasDays }: { study: StudyFragment; hasDays: boolean }): VNode {
  const query = useQuery(CostDistributionQuery, { id: study.id });
  return (
    <Panel
      title="Cost distribution"
      actions={hasDays && <Download label="Days CSV" path={`studies/${study.id}/days.csv`} />}
    >
      <Loaded query={query}>
        {({ study: distribution }) =>
          distribution && (
            <Chart label="Histogram of the day's cost" draw={draw} data={{ study, distribution }} />
          )
        }
      </Loaded>
      <Exceedance id={study.id} />
    </Panel>
  );
}

function Exceedance({ id }: { id: string }): VNode {
  const [cost, setCost] = useState(Number.NaN);
  const { data, error, pending } = useQuery(
    ExceedanceQuery,
    Number.isFinite(cost) ? { id, cost } : null,
    150,
  );
  const probability = data?.study?.exceedanceProbability;
  return (
    <div class="row note">
      <label class="inline">
        Chance of a cost above
        <input type="number" step="any" onInput={(event) => setCost(event.currentTarget.valueAsNumber)} />
      </label>
      <output aria-busy={pending}>
        {error?.message ?? (probability && inOneLine(describeProbability(probability)))}
      </output>
    </div>
  );
}

/** One far outlier would squeeze all the rest into a bar, so fine bins are merged over the middle 99.8% alone. */
function bars({ histogram, least, greatest }: Distribution, samples: number | null): Bin[] {
  const shown = (histogram ?? []).filter(
    ({ lower, upper }) => upper >= (least ?? 0) && lower <= (greatest ?? 0),
  );
  // More bars than the root of a sample's size would show only its noise.
  const size = Math.ceil(shown.length / Math.min(MOST_BARS, Math.sqrt(samples ?? Number.POSITIVE_INFINITY)));
  return Array.from({ length: Math.ceil(shown.length / size) }, (_, k) => {
    const merged = shown.slice(k * size, (k + 1) * size);
    const probability = merged.reduce((sum, bin) => sum + bin.probability, 0);
    return { lower: merged[0].lower, upper: merged[merged.length - 1].upper, probability };
  });
}

function draw(
  { study, distribution }: { study: StudyFragment; distribution: Distribution },
  width: number,
): Drawing {
  const bins = bars(distribution, study.method.samples);
  const title = ({ lower, upper, probability }: Bin): string =>
    `${roundedBy(lower, upper - lower)} to ${roundedBy(upper, upper - lower)}\n${probability > 0 ? percent(probability) : "Not seen"}`;
  const bar = { x1: "lower", x2: "upper", y: "probability" };
  // An actual far out would squeeze the bars too. It is then named in the legend, and not drawn.
  const [from, to] = [bins[0]?.lower ?? 0, bins.at(-1)?.upper ?? 0];
  const actual = study.settlement?.actualCost;
  const isDrawn = actual !== undefined && Math.max(from - actual, actual - to) <= to - from;
  const actualEntry = {
    label: isDrawn ? "Actual" : `Actual: ${count(actual ?? 0)}, off the scale`,
    colour: ORANGE,
    shape: "line",
  } as const;
  return {
    height: 205,
    x: { ...costAxis("Cost, middle 99.8%"), ticks: width / 90 },
    y: { label: "Probability (%)", percent: true, grid: true, ticks: 4 },
    legend: [
      { label: "Expected", colour: INK, shape: "line" },
      { label: "5% and 95% quantiles", colour: BLUE, shape: "dashes" },
      ...(actual === undefined ? [] : [actualEntry]),
    ],
    marks: [
      Plot.rectY(bins, { ...bar, fill: PALE_BLUE, insetRight: 0.5 }),
      Plot.ruleY([0]),
      Plot.ruleX([study.expectedCost], { stroke: INK, strokeWidth: 1.5 }),
      Plot.ruleX([study.quantile5, study.quantile95], {
        stroke: BLUE,
        strokeWidth: 1.5,
        strokeDasharray: "4 3",
      }),
      Plot.ruleX(isDrawn ? [actual] : [], { stroke: ORANGE, strokeWidth: 2.5 }),
      Plot.tip(bins, Plot.pointerX({ ...bar, title })),
    ],
  };
}

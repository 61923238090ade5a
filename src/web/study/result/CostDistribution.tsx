import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { describeProbability, inOneLine } from "../../format/intervals.ts";
import { percent, roundedBy } from "../../format/numbers.ts";
import { CostDistributionQuery, ExceedanceQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { costAxis, INK, ORANGE, PALE_BLUE } from "../../plots/style.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";

type Distribution = NonNullable<CostDistributionQuery["study"]>;
type Bin = NonNullable<Distribution["histogram"]>[number];

const MOST_BARS = 36;

export function CostDistribution({ study }: { study: StudyFragment }): VNode {
  const query = useQuery(CostDistributionQuery, { id: study.id });
  return (
    <Panel title="Cost distribution">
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
  return {
    height: 205,
    x: { ...costAxis("Cost, middle 99.8%"), ticks: width / 90 },
    y: { label: "Probability (%)", percent: true, grid: true, ticks: 4 },
    legend: [
      { label: "Expected", colour: INK, shape: "line" },
      { label: "5% and 95% quantiles", colour: ORANGE, shape: "dashes" },
    ],
    marks: [
      Plot.rectY(bins, { ...bar, fill: PALE_BLUE, insetRight: 0.5 }),
      Plot.ruleY([0]),
      Plot.ruleX([study.expectedCost], { stroke: INK, strokeWidth: 1.5 }),
      Plot.ruleX([study.quantile5, study.quantile95], {
        stroke: ORANGE,
        strokeWidth: 1.5,
        strokeDasharray: "4 3",
      }),
      Plot.tip(bins, Plot.pointerX({ ...bar, title })),
    ],
  };
}

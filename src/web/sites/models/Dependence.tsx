import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useAllNodes } from "../../client/allNodes.ts";
import { useQuery } from "../../client/useQuery.ts";
import { counted, fixed } from "../../format/numbers.ts";
import { DependenceQuery, FittedSitesQuery } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { ORANGE, PALE_BLUE } from "../../plots/style.ts";
import { replaceParams } from "../../routing/route.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { byId, Select } from "../../ui/Select.tsx";

interface Props {
  siteId: string;
  modelId: string;
  otherId: string | null;
}

/** One other site at a time, as two sites with no day in common would refuse a question about all. */
export function Dependence({ siteId, modelId, otherId }: Props): VNode {
  const sites = useAllNodes(FittedSitesQuery);
  const others = sites.data?.filter(({ id, fittedKlModel }) => id !== siteId && fittedKlModel) ?? [];
  const other = others.find(({ id }) => id === otherId) ?? others.at(0);
  const query = useQuery(
    DependenceQuery,
    other?.fittedKlModel ? { ids: [modelId, other.fittedKlModel.id] } : null,
  );
  const menu = other && (
    <Select
      label="With"
      value={other.id}
      options={byId(others)}
      onChange={(id) => replaceParams({ with: id })}
    />
  );
  return (
    <Panel title="Dependence on other sites" actions={menu}>
      {!other && (
        <Loaded query={sites}>
          {() => <p class="empty">No other site has a model fitted to measurements.</p>}
        </Loaded>
      )}
      <Loaded query={query}>
        {({ windDependence: { pairs, warnings } }) => (
          <>
            <Warnings title="Reasons to doubt these figures" warnings={warnings} />
            <Chart label="Correlation of the two sites' ξ by mode" draw={draw} data={pairs[0]} />
            <p class="note">
              On {counted(pairs[0].sharedDays, "shared day")}. Leading modes near 1 can be shared in a study.
              Distance correlation stays above 0 even for independent sites.
            </p>
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function draw({
  correlations,
  distanceCorrelations,
}: DependenceQuery["windDependence"]["pairs"][number]): Drawing {
  const rows = correlations.map((pearson, mode) => ({ mode, pearson, distance: distanceCorrelations[mode] }));
  const title = ({ mode, pearson, distance }: (typeof rows)[number]): string =>
    `Mode ${mode}\nDistance ${fixed(distance, 2)}\nPearson ${fixed(pearson, 2)}`;
  return {
    x: { label: "Mode", type: "band", padding: 0.3 },
    y: {
      label: "Correlation of ξ",
      domain: [Math.min(0, ...correlations), 1],
      nice: true,
      grid: true,
      ticks: 5,
    },
    legend: [
      { label: "Distance correlation", colour: PALE_BLUE, shape: "area" },
      { label: "Pearson", colour: ORANGE, shape: "dot" },
    ],
    marks: [
      Plot.barY(rows, { x: "mode", y: "distance", fill: PALE_BLUE }),
      Plot.ruleY([0]),
      Plot.dot(rows, { x: "mode", y: "pearson", fill: ORANGE, r: 3.5 }),
      Plot.tip(rows, Plot.pointerX({ x: "mode", y: "distance", title })),
    ],
  };
}

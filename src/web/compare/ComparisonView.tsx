import type { VNode } from "preact";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive, letter, STATUSES } from "../format/labels.ts";
import { ComparisonQuery } from "../generated/operations.ts";
import { Chart } from "../plots/Chart.tsx";
import { href, listParam } from "../routing/route.ts";
import { Download } from "../ui/Buttons.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import { Difference } from "./Difference.tsx";
import { drawDifferences, drawRanges } from "./drawCosts.ts";
import { SideBySide } from "./SideBySide.tsx";

export function ComparisonView({ params }: { params: URLSearchParams }): VNode {
  const ids = listParam(params, "ids");
  const query = useQuery(ComparisonQuery, ids.length > 1 ? { ids } : null);
  const { baseline, others = [] } = query.data?.compareStudies ?? {};
  const studies = baseline ? [baseline, ...others.map(({ study }) => study)] : [];
  usePolling(
    query,
    studies.some(({ status }) => isActive(status)),
    1500,
  );
  const doubts = studies.flatMap(({ status, warnings }, position) =>
    (status === "SUCCEEDED" ? warnings : [`${STATUSES[status]}, so it has no result.`]).map(
      (warning) => `${letter(position)}: ${warning}`,
    ),
  );
  const actions = (
    <>
      <a class="button" href={href(["studies"], { select: ids.join(",") })}>
        Change selection
      </a>
      {baseline && (
        <Download
          label="Comparison CSV"
          path={`comparison.csv?ids=${studies.map(({ id }) => id).join(",")}`}
        />
      )}
    </>
  );
  return (
    <Page title="Comparison" actions={actions}>
      {ids.length < 2 && <p class="empty">Select two or more studies to compare.</p>}
      <Loaded query={query}>
        {({ compareStudies: comparison }) => (
          <>
            <Warnings title="Reasons to doubt this comparison" warnings={doubts} />
            <SideBySide comparison={comparison} />
            {others.some((other) => other.expectedCostDifference !== null) && (
              <div class="panels">
                <Panel title="Cost of the day">
                  <Chart label="Each study's range of cost" draw={drawRanges} data={{ comparison }} />
                </Panel>
                <Panel title="Expected cost with starts, against A">
                  <Chart
                    label="Differences in expected cost, with their errors"
                    draw={drawDifferences}
                    data={{ comparison }}
                  />
                </Panel>
              </div>
            )}
            <div class="panels">
              {others.map((other, index) => (
                <Difference key={other.study.id} difference={other} position={index + 1} />
              ))}
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

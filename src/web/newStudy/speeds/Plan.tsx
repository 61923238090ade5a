import type { VNode } from "preact";
import type { Query } from "../../client/useQuery.ts";
import { count } from "../../format/numbers.ts";
import type { PlanQuery } from "../../generated/operations.ts";
import { Figures } from "../../ui/Figures.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { ErrorNote } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";

export function Plan({ plan, fault }: { plan: Query<PlanQuery>; fault: Error | undefined }): VNode {
  const waiting = !plan.data && !plan.pending && !plan.error && !fault;
  return (
    <Panel title="Plan" note={waiting && "The plan appears once the grid and every farm are filled in."}>
      <ErrorNote error={fault} />
      <Loaded query={plan}>
        {({ planStudy: { method, dimension, design, validation, cached, toSolve, exact } }) => {
          const detail = exact ? undefined : "at most";
          return (
            <>
              <Figures
                figures={[
                  { label: "Coordinates of ξ", value: count(dimension) },
                  { label: "Design solves", value: count(design), detail },
                  { label: "Validation solves", value: count(validation), detail },
                  { label: "In the cache", value: count(cached), detail: detail && "at least" },
                  { label: "To solve", value: count(toSolve), detail },
                ]}
              />
              <p class="note">
                Method: {method.description}.{" "}
                {!exact && "It chooses its points as it goes, and may stop far sooner."}
              </p>
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}

import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import type { Query } from "../../client/useQuery.ts";
import { Field } from "../../forms/Field.tsx";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { readNumber, readNumbers } from "../../forms/readValues.ts";
import {
  type AnalysesQuery,
  type AnalysisTaskInput,
  StartAnalysisMutation,
} from "../../generated/operations.ts";
import { Panel } from "../../ui/Panel.tsx";
import { AnalysisPanel } from "./AnalysisPanel.tsx";
import { Convergence } from "./Convergence.tsx";
import { Orders } from "./Orders.tsx";

/** A study's convergence and order analyses, and the means to start them. */
export function Evidence({ studyId, analyses }: { studyId: string; analyses: Query<AnalysesQuery> }): VNode {
  const { nodes = [], totalCount = 0 } = analyses.data?.study?.analyses ?? {};
  const shown = nodes.filter(({ kind }) => kind === "CONVERGENCE" || kind === "ORDERS");
  const start = (read: (values: FormData) => AnalysisTaskInput) => (values: FormData) =>
    request(StartAnalysisMutation, { input: { studyId, task: read(values) } }).then(analyses.reload);
  const actions = (
    <>
      <FormDialog
        opener="Analyse convergence"
        title="Error against solves"
        submitLabel="Start analysis"
        submit={start(readConvergence)}
      >
        <div class="fields">
          <Field
            label="Sparse-grid levels"
            name="levels"
            defaultValue="1, 2, 3"
            hint="Each is measured against the next"
          />
          <Field label="Monte Carlo sizes" name="sampleSizes" defaultValue="10, 100, 1000" hint="Likewise" />
          <Field label="Replicates" name="replicates" type="number" step={1} defaultValue={5} required />
          <Field label="Budgets for cuts" name="methods" hint="Optional: solves, such as 200, 400, 800" />
        </div>
      </FormDialog>
      <FormDialog
        opener="Analyse orders"
        title="Expansions against exact solves"
        submitLabel="Start analysis"
        submit={start(readOrders)}
      >
        <div class="fields">
          <Field
            label="Orders"
            name="orders"
            defaultValue="1, 2"
            required
            hint="Order p takes the grid of level p + 1"
          />
          <Field label="Exact solves" name="samples" type="number" step={1} defaultValue={256} required />
        </div>
      </FormDialog>
    </>
  );
  return (
    <Panel
      title="Convergence and order"
      actions={actions}
      note={
        totalCount > nodes.length
          ? `Only the newest ${nodes.length} of ${totalCount} analyses are shown.`
          : analyses.data &&
            shown.length === 0 &&
            "None has been run. They show how the error falls with more solves or a higher order."
      }
    >
      <div class="panels">
        {shown.map((analysis) => (
          <AnalysisPanel
            key={analysis.id}
            title={analysis.kind === "ORDERS" ? "Orders" : "Convergence"}
            analysis={analysis}
            reload={analyses.reload}
          >
            {analysis.convergence && <Convergence convergence={analysis.convergence} />}
            {analysis.orders && <Orders analysis={analysis.orders} />}
          </AnalysisPanel>
        ))}
      </div>
    </Panel>
  );
}

function readConvergence(values: FormData): AnalysisTaskInput {
  return {
    convergence: {
      levels: readNumbers(values, "levels"),
      sampleSizes: readNumbers(values, "sampleSizes"),
      replicates: readNumber(values, "replicates"),
      methods: readNumbers(values, "methods").map((maxSolves) => ({ cuts: { maxSolves } })),
    },
  };
}

function readOrders(values: FormData): AnalysisTaskInput {
  return { orders: { orders: readNumbers(values, "orders"), samples: readNumber(values, "samples") } };
}

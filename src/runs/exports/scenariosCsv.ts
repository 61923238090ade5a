import { csvRow } from "../../formats/text/csvRow.ts";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import type { Store } from "../../store/connection/store.ts";
import { pageScenarios } from "../../store/work/scenarios.ts";
import { viewScenario } from "../cache/scenarioView.ts";

const COLUMNS = ["index", "purpose", "relaxed", "cached", "cost", "shedMwh", "curtailedMwh"] as const;
// After ξ, so that the released columns keep their places.
const LATER_COLUMNS = ["fairSample"] as const;
const PAGE_SIZE = 500;

/** A run's solved scenarios, a page at a time, so that a study of any size streams in little memory. */
export async function* scenariosCsv(store: Store, runId: string): AsyncGenerator<string> {
  const { dimension, hours } = (await loadDay(store, runId, "id")).windField;
  yield csvRow([...COLUMNS, ...Array.from({ length: dimension }, (_, i) => `xi${i}`), ...LATER_COLUMNS]);
  let after: number | undefined;
  do {
    const [rows] = await pageScenarios(store, [runId], null, { limit: PAGE_SIZE, after });
    const scenarios = rows.map((row) => viewScenario(row, hours));
    yield scenarios
      .map((scenario) =>
        csvRow([
          ...COLUMNS.map((name) => scenario[name]),
          ...scenario.xi,
          ...LATER_COLUMNS.map((name) => scenario[name]),
        ]),
      )
      .join("");
    after = rows.at(PAGE_SIZE - 1)?.position;
  } while (after !== undefined);
}

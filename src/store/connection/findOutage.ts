import type { Outage } from "../postgres/outage.ts";
import type { Store } from "./store.ts";
import { withinDeadline } from "./withinDeadline.ts";

// A new table needs new space, where a row may still fit into a page that is there.
const TRIAL_WRITE =
  "BEGIN; CREATE TEMPORARY TABLE windfall_trial AS SELECT generate_series(1, 2000); ROLLBACK";
const TRIAL_INTERVAL_MS = 2000;
const lastTrialsMs = new WeakMap<Store, number>();

/** What keeps the database from taking work, if anything does. */
export async function findOutage(store: Store): Promise<Outage | undefined> {
  try {
    await withinDeadline(store.pool.query("SELECT"));
  } catch {
    return "unreachable";
  }
  if (performance.now() - (lastTrialsMs.get(store) ?? -Infinity) > TRIAL_INTERVAL_MS) {
    lastTrialsMs.set(store, performance.now());
    // Its connection notes a refusal. Any other error, as for a role without TEMPORARY, says nothing.
    await withinDeadline(store.pool.query(TRIAL_WRITE)).catch(() => {});
  }
  return store.connections.recentRefusal();
}

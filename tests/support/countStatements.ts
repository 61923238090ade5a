import pg from "pg";
import { vi } from "vitest";

/** How many SQL statements this process sends during `work`, leaving out what it polls for. */
export async function countStatements(work: () => Promise<unknown>) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  try {
    await work();
    const statements = spy.mock.calls.map(
      ([query]: unknown[]) => (query as { text?: string }).text ?? String(query),
    );
    return statements.filter(
      (sql) =>
        /\b(grids|sites|kl_models|runs|scenarios|solves|surrogates|surrogate_aliases)\b(?!')/.test(sql) &&
        !/pgboss|AS outdated|backtest_days/.test(sql),
    ).length;
  } finally {
    spy.mockRestore();
  }
}

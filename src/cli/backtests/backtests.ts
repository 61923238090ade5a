import { count } from "../../formats/text/numbers.ts";
import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { table } from "../text/table.ts";
import { BACKTEST_FIELDS, type BacktestReport, fetchBacktest } from "./backtestReport.ts";
import { describeComparison, fetchComparison } from "./compareBacktests.ts";
import { describeBacktest } from "./describeBacktest.ts";

interface Options extends ClientOptions {
  limit: number;
  cancel?: boolean;
  delete?: boolean;
}

export function backtests(ids: string[], options: Options): Promise<void> {
  const change = (options.cancel && "cancel") || (options.delete && "delete");
  if (change && ids.length === 0) throw UserError.about(`--${change}`, "needs the id of a backtest");
  const print = (value: unknown, text: string): void =>
    console.log(options.json ? JSON.stringify(value, null, 2) : text);

  return withClient(options, { work: false }, async (client) => {
    if (change) {
      const field = change === "cancel" ? "cancelBacktest(id: $id) { id }" : "deleteBacktest(id: $id)";
      for (const id of ids) await client(`mutation ($id: ID!) { ${field} }`, { id });
      return print(ids, `${change === "cancel" ? "Stopped" : "Deleted"} ${ids.join(", ")}`);
    }
    if (ids.length === 0) return print(...(await list(client, options.limit)));
    if (ids.length === 1) {
      const report = await fetchBacktest(client, ids[0]);
      return print(report, describeBacktest(report));
    }
    const comparisons = await Promise.all(ids.slice(1).map((id) => fetchComparison(client, ids[0], id)));
    print(comparisons, comparisons.map(describeComparison).join("\n\n"));
  });
}

async function list(client: Client, first: number): Promise<[BacktestReport[], string]> {
  const { page } = await client<{ page: { nodes: BacktestReport[]; totalCount: number } }>(
    `query ($first: Int) { page: backtests(first: $first) { totalCount nodes { ${BACKTEST_FIELDS} } } }`,
    { first },
  );
  const { nodes, totalCount } = page;
  if (nodes.length === 0) return [nodes, "No backtests are stored."];
  const rows = nodes.map(({ id, name, from, to, status, daysDone, dayCount }) => [
    ...[id, name, from, to, status],
    `${count(daysDone)} of ${count(dayCount)}`,
  ]);
  const more = totalCount > nodes.length ? `\n${nodes.length} of ${totalCount}; --limit lists more.` : "";
  return [nodes, table([["ID", "Name", "From", "To", "Status", "Days"], ...rows]) + more];
}

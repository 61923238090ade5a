import { count } from "../../formats/text/numbers.ts";
import { UserError } from "../../userError.ts";
import { awaitEnd } from "../client/awaitEnd.ts";
import type { Client } from "../client/client.ts";
import { type OpenStudyFile, openStudyFile } from "../client/studyFiles.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { type BacktestReport, fetchBacktest } from "./backtestReport.ts";
import { describeBacktest } from "./describeBacktest.ts";

interface Options extends ClientOptions {
  from: string;
  to: string;
  extend?: string;
}

export async function backtest(path: string, options: Options): Promise<void> {
  const { from, to, json } = options;
  if (to < from) throw UserError.about("--to", `is ${to}, which is before --from, ${from}`);
  const file = openStudyFile(path);
  await withClient(options, { work: true }, async (client, signal) => {
    const id = await start(client, file, options);
    const { stderr } = process;
    const show = ({ daysDone, dayCount }: BacktestReport): void => {
      if (stderr.isTTY) stderr.write(`\r${count(daysDone)} of ${count(dayCount)} days\x1b[K`);
    };
    await awaitEnd(client, { kind: "Backtest", id, fields: "daysDone dayCount" }, signal, show).finally(
      () => stderr.isTTY && stderr.write("\n"),
    );
    const report = await fetchBacktest(client, id, to);
    if (json) console.log(JSON.stringify(report, null, 2));
    const last = report.days.at(-1);
    // One that was cancelled at a later date may have all the days that are asked for.
    if (report.status === "CANCELLED" && (last?.date !== to || last.status === "RUNNING"))
      throw new UserError("The backtest was cancelled; the same command goes on from its settled days");
    if (report.status === "FAILED") throw new UserError(`The backtest failed: ${report.error}`);
    if (!json) console.log(describeBacktest(report));
  });
}

async function start(
  client: Client,
  file: OpenStudyFile,
  { from, to, extend: id }: Options,
): Promise<string> {
  type Started = { started: { id: string } };
  if (id === undefined) {
    const mutation = "mutation ($input: BacktestInput!) { started: startBacktest(input: $input) { id } }";
    return (await client<Started>(mutation, { input: { ...file, from, to } })).started.id;
  }
  const { backtest: stored } = await client<{ backtest: { from: string } | null }>(
    "query ($id: ID!) { backtest(id: $id) { from } }",
    { id },
  );
  if (!stored) throw UserError.notFound("backtest", id, "--extend");
  if (stored.from !== from)
    throw UserError.about("--from", `is ${from}, but the backtest began on ${stored.from}`);
  const mutation =
    "mutation ($input: ExtendBacktestInput!) { started: extendBacktest(input: $input) { id } }";
  return (await client<Started>(mutation, { input: { id, to, ...file } })).started.id;
}

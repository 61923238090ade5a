#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from "commander";
import { UserError } from "../userError.ts";
import { VERSION } from "../version.ts";
import { withReadOptions } from "./commands/withReadOptions.ts";
import { printable } from "./text/printable.ts";

// Each command is loaded only when it runs, which keeps --help and a client of a remote server quick.

const SETTINGS = `
Settings, from the environment (docs/configuration.md has all):
  PORT, HOST          where to serve (4000, 127.0.0.1)
  DATABASE_URL        an outside Postgres; without it, an embedded one is started
  WINDFALL_DATA_DIR   where the embedded Postgres keeps its data
  WINDFALL_API_KEYS   keys that a server accepts: write:KEY,read:KEY
  WINDFALL_API_KEY    the key that --url sends`;

const program = new Command("windfall")
  .description("What a day of grid operation will cost when the forecast is uncertain.")
  .version(VERSION)
  .addHelpText("after", SETTINGS)
  .showSuggestionAfterError(false);

function clientCommand(name: string): Command {
  return program
    .command(name)
    .option("--url <url>", "a running server; without it, the command opens the store itself")
    .option("--json", "print JSON");
}

program
  .command("serve")
  .description("serve GraphQL, the dashboard and UM-Bridge, and run studies")
  .option("--demo", "study a day of the bundled synthetic system, and then backtest it")
  .option("--no-worker", "only serve, and leave studies to `windfall worker`")
  .action(async (options) => (await import("./commands/serve.ts")).serve(options));

program
  .command("worker")
  .description("run studies and solves for the servers that share DATABASE_URL")
  .action(async () => (await import("./commands/serve.ts")).work());

clientCommand("run")
  .description("run a study file and print its result")
  .argument("<study>", "a study file in JSON")
  .option("--date <date>", "the operating date, such as 2020-07-15, in place of the file's", parseDate)
  .option("--save-commitment <file>", "write the commitment as the CSV that commitment.file reads")
  .action(async (path, options) => (await import("./commands/run.ts")).run(path, options));

program
  .command("scenarios")
  .description("print equally likely scenarios of a study file's farms and sources as CSV, and solve nothing")
  .argument("<study>", "a study file in JSON")
  .option("--count <count>", "how many", parseCount, 100)
  .option("--seed <seed>", "another seed gives other scenarios", parseSeed, 1)
  .option("--date <date>", "the operating date, such as 2020-07-15, in place of the file's", parseDate)
  .option("--url <url>", "a running server; without it, the command opens the store itself")
  .action(async (path, options) => (await import("./commands/scenarios.ts")).scenarios(path, options));

withReadOptions(clientCommand("read"))
  .description("show how a table would be read, and store nothing")
  .argument("<file>", "wind measurements, or with --as another kind of table")
  .action(async (path, options) => (await import("./commands/read.ts")).read(path, options));

clientCommand("studies")
  .description("list stored studies")
  .option("--name <text>", "those whose name contains this")
  .option("--tag <tags...>", "those with all of these tags")
  .option("--status <statuses...>", "queued, running, succeeded, failed or cancelled")
  .option("--method <methods...>", "such as cuts or sparseGrid")
  .option("--grid <id>", "those on this grid")
  .option("--site <id>", "those with a farm at this site")
  .option("--from <date>", "the earliest operating date")
  .option("--to <date>", "the latest operating date")
  .addOption(
    new Option("--sort <key>", "highest or latest first")
      .choices(["created", "date", "cost"])
      .default("created"),
  )
  .option("--ascending", "lowest or earliest first")
  .option("--limit <count>", "the most to list", parseCount, 50)
  .action(async (options) => (await import("./commands/studies.ts")).studies(options));

clientCommand("compare")
  .description("hold studies against a baseline")
  .argument("<baseline>", "a study's id")
  .argument("<others...>", "the ids of the studies to hold against it")
  .action(async (baseline, others, options) =>
    (await import("./commands/compare.ts")).compare([baseline, ...others], options),
  );

clientCommand("backtest")
  .description("run a study file on each of a range of dates, and hold it to what happened")
  .argument("<study>", "a study file in JSON")
  .requiredOption("--from <date>", "the first date, such as 2020-07-01", parseDate)
  .requiredOption("--to <date>", "the last date; days that an earlier run has done are kept", parseDate)
  .option("--extend <id>", "go on with this backtest, though the study's tables have been edited")
  .action(async (path, options) => (await import("./backtests/backtest.ts")).backtest(path, options));

clientCommand("backtests")
  .description("list stored backtests, show one, or hold others against it day by day")
  .argument("[ids...]", "one backtest's id, or a baseline's and those to hold against it")
  .option("--limit <count>", "the most to list", parseCount, 50)
  .addOption(new Option("--cancel", "stop them, and keep their settled days").conflicts("delete"))
  .option("--delete", "delete them, with their studies")
  .action(async (ids, options) => (await import("./backtests/backtests.ts")).backtests(ids, options));

clientCommand("settle")
  .description("price a study's commitment on its day as it happened, by its sources' stored actuals")
  .argument("<id>", "a study's id")
  .action(async (id, options) => (await import("./backtests/settle.ts")).settle(id, options));

function parseCount(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1.");
}

function parseSeed(text: string): number {
  if (/^-?\d+$/.test(text) && Math.abs(Number(text)) < 2 ** 31) return Number(text);
  throw new InvalidArgumentError("It must be a whole number below 2^31 in size.");
}

function parseDate(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text;
  throw new InvalidArgumentError("It must be a date such as 2020-07-15.");
}

// A reader such as `head` may leave early, and the store must still be closed.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

program.parseAsync().catch((error: unknown) => {
  const unexpected = error instanceof UserError ? "" : "unexpected error: ";
  console.error(
    `windfall: ${unexpected}${printable(error instanceof Error ? error.message : String(error))}`,
  );
  if (unexpected && process.env.WINDFALL_LOG_LEVEL === "debug") console.error(error);
  process.exitCode ||= 1;
});

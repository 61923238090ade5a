import { readSettings } from "../../api/process/settings.ts";
import { createClient } from "../client/client.ts";
import { watchForInterruption } from "../client/interruption.ts";
import { printable } from "../text/printable.ts";
import { runDemo } from "./demo.ts";

export async function serve({ demo, worker }: { demo?: boolean; worker: boolean }): Promise<void> {
  const { signal, exitCode } = watchForInterruption();
  // The demo is for a person at a terminal, whose progress bar the log would break up.
  const settings = readSettings({ ...(demo && { WINDFALL_LOG_LEVEL: "warn" }), ...process.env });
  // Loaded late: a bad setting is refused at once, and a worker never loads GraphQL.
  const { startServer } = await import("../../api/startServer.ts");
  const server = await startServer(settings, { work: worker });
  const { url } = server;
  console.log(`Windfall is serving at ${url}`);
  if (demo) {
    try {
      await runDemo(createClient(url, server.ownKey), signal);
    } catch (error) {
      if (!signal.aborted)
        console.error(`windfall: the example did not run: ${printable((error as Error).message)}`);
    }
  }
  if (!signal.aborted)
    console.log(`\nDashboard  ${url}/\nExplorer   ${url}/explorer/\nGraphQL    ${url}/graphql`);
  await exitCode;
  await server.close();
}

export async function work(): Promise<void> {
  const { exitCode } = watchForInterruption();
  const settings = readSettings(process.env);
  const worker = await (await import("../../api/startWorker.ts")).startWorker(settings);
  console.log(`Windfall is taking jobs${worker.url ? `, with health and metrics at ${worker.url}` : ""}`);
  await exitCode;
  await worker.close();
}

import { fileURLToPath } from "node:url";
import { readSettings } from "../../api/process/settings.ts";
import { createClient } from "../client/client.ts";
import { watchForInterruption } from "../client/interruption.ts";
import { openStudyFile } from "../client/studyFiles.ts";
import { describeStudy } from "../text/describeStudy.ts";
import { printable } from "../text/printable.ts";
import { runStudyFile } from "./runStudyFile.ts";

const DEMO_STUDY = fileURLToPath(new URL("../../../examples/demo.study.json", import.meta.url));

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
    console.log("Running the example study, on a synthetic grid:");
    try {
      const client = createClient(url, server.ownKey);
      console.log(
        `\n${describeStudy(await runStudyFile(client, openStudyFile(DEMO_STUDY), { signal, showProgress: true }))}`,
      );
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

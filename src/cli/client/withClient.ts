import { randomBytes } from "node:crypto";
import { type Client, createClient } from "./client.ts";
import { watchForInterruption } from "./interruption.ts";

export interface ClientOptions {
  url?: string;
  json?: boolean;
}

const REMOTE_PATIENCE_SECONDS = 10;

/** Runs a command against the server at `url`, or else against a private one that lasts as long as the command. */
export async function withClient(
  { url }: ClientOptions,
  { work }: { work: boolean },
  command: (client: Client, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const { signal, exitCode } = watchForInterruption(url === undefined ? undefined : REMOTE_PATIENCE_SECONDS);
  exitCode.then((code) => {
    process.exitCode = code;
  });
  if (url !== undefined) return command(createClient(url, process.env.WINDFALL_API_KEY), signal);

  const [{ readSettings }, { startServer }] = await Promise.all([
    import("../../api/process/settings.ts"),
    import("../../api/startServer.ts"),
  ]);
  const settings = readSettings({
    WINDFALL_LOG_LEVEL: "silent",
    ...process.env,
    HOST: "127.0.0.1",
    PORT: "0",
    // A key that nobody is told keeps other users of the machine off the port.
    WINDFALL_API_KEYS: `read:${randomBytes(24).toString("hex")}`,
  });
  const server = await startServer(settings, { work });
  try {
    // It will not be there later, to warn of a result that it has already printed.
    await Promise.race([server.upgraded, exitCode]);
    await command(createClient(server.url, server.ownKey), signal);
  } finally {
    await server.close();
  }
}

import { randomBytes } from "node:crypto";
import { createHttpServer } from "./http/createHttpServer.ts";
import { createGate } from "./http/gate.ts";
import { listen, stopListening } from "./http/listen.ts";
import { serveExports } from "./http/serveExports.ts";
import { serveGraphql } from "./http/serveGraphql.ts";
import { servePages } from "./http/servePages.ts";
import { serveUmbridge } from "./http/serveUmbridge.ts";
import { assertSafeToListen, type Settings } from "./process/settings.ts";
import { type Process, startProcess } from "./process/startProcess.ts";

export interface Server extends Process {
  url: string;
  /** A read-write key that only this process knows. */
  ownKey: string;
}

/** Serves the API and the pages and, with `work`, also takes jobs. */
export function startServer(settings: Settings, { work }: { work: boolean }): Promise<Server> {
  assertSafeToListen(settings);
  return startProcess(settings, work, async (runtime, onClose) => {
    const ownKey = randomBytes(24).toString("hex");
    const gate = createGate(settings, ownKey);
    runtime.requestThreads.keepWarm(1);
    const app = await createHttpServer(runtime, settings, gate);
    onClose(() => stopListening(app));
    await serveGraphql(app, runtime, gate);
    await app.register(serveUmbridge, { prefix: "/umbridge", runtime });
    serveExports(app, runtime);
    await servePages(app);
    const url = await listen(app, settings.host, settings.port);
    runtime.log.info({ url, work }, "serving");
    return { url, ownKey };
  });
}

import { createHttpServer } from "./http/createHttpServer.ts";
import { createGate } from "./http/gate.ts";
import { listen, stopListening } from "./http/listen.ts";
import { assertSafeToListen, type Settings } from "./process/settings.ts";
import { type Process, startProcess } from "./process/startProcess.ts";

export interface Worker extends Process {
  /** Where it serves its health and metrics, if it has a port. */
  url?: string;
}

export function startWorker(settings: Settings): Promise<Worker> {
  const { host, workerPort } = settings;
  if (workerPort !== undefined) assertSafeToListen(settings);
  return startProcess(settings, true, async (runtime, onClose) => {
    if (workerPort === undefined) return {};
    const app = await createHttpServer(runtime, settings, createGate(settings));
    onClose(() => stopListening(app));
    return { url: await listen(app, host, workerPort) };
  });
}

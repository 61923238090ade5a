import { rereadGrids } from "../../inputs/grids/rereadGrids.ts";
import { openRuntime, type Runtime } from "../../runs/engine/runtime.ts";
import { startWorking } from "../../runs/jobs/startWorking.ts";
import { flagOutdatedStudies } from "../../runs/upgrade/flagOutdatedStudies.ts";
import { createLog } from "./createLog.ts";
import type { Settings } from "./settings.ts";

type Closer = () => Promise<void>;

export interface Process {
  /** Resolves once the studies of an earlier release are checked, which on a large store goes on well after the start. */
  upgraded: Promise<void>;
  close: Closer;
}

/**
 * Opens the store and the threads, lets `serve` open its port, and only then takes jobs, so that a process that cannot
 * start has touched none. Whatever was opened is closed again if a later step fails.
 */
export async function startProcess<Served extends object>(
  settings: Settings,
  work: boolean,
  serve: (runtime: Runtime, onClose: (closer: Closer) => void) => Promise<Served>,
): Promise<Served & Process> {
  const log = createLog(settings.logLevel);
  const runtime = await openRuntime(settings, log);
  const closers: Closer[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= Promise.allSettled(closers.map((closer) => closer())).then(runtime.close);
    return closing;
  };
  try {
    const reread = await rereadGrids(runtime);
    if (reread.length > 0)
      log.info({ grids: reread.length }, "read stored grids again, for what this release takes from them");
    const served = await serve(runtime, (closer) => closers.push(closer));
    if (work) {
      closers.push(await startWorking(runtime));
      log.info({ solverThreads: settings.solverThreads }, "taking jobs");
    }
    const stopping = new AbortController();
    const upgraded = flagOutdatedStudies(runtime, reread, stopping.signal).catch((error: Error) => {
      if (!stopping.signal.aborted)
        log.warn(
          `could not check the studies of an earlier release, and leaves that to the next start: ${error.message}`,
        );
    });
    closers.push(() => {
      stopping.abort();
      return upgraded;
    });
    return { ...served, upgraded, close: () => close().then(() => log.info("stopped")) };
  } catch (error) {
    await close();
    throw error;
  }
}

import { constants } from "node:os";

export interface Interruption {
  signal: AbortSignal;
  /** Resolves at the first Ctrl-C, SIGTERM or SIGHUP, to the exit code that a shell would expect. */
  exitCode: Promise<number>;
}

/**
 * Turns those signals into an orderly stop. Later ones are ignored: npm passes on a Ctrl-C that the terminal has
 * already sent, and leaving early would leave Postgres running. A stop that waits on a silent peer is cut off.
 */
export function watchForInterruption(patienceSeconds = 25): Interruption {
  const controller = new AbortController();
  const exitCode = new Promise<number>((resolve) => {
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(name, () => {
        resolve(128 + constants.signals[name]);
        controller.abort();
        setTimeout(() => {
          console.error(`windfall: gave up after ${patienceSeconds} s of waiting to stop in order`);
          process.exit(128 + constants.signals[name]);
        }, patienceSeconds * 1000).unref();
      });
    }
  });
  return { signal: controller.signal, exitCode };
}

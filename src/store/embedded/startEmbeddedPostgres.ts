import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../userError.ts";
import { type Cluster, openCluster } from "./cluster.ts";
import { acquireLease, type Lease } from "./lease.ts";

export interface EmbeddedPostgres {
  /** Good until `stop`: a server that dies is started again on the same port. */
  url: string;
  /** Stops the server, unless another process still uses it. Close your own connections first. */
  stop(): Promise<void>;
}

/** Starts Postgres on the cluster in `dataDir`, or joins the server that already runs there. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  try {
    const cluster = await openCluster(resolve(dataDir));
    return supervise(cluster, await acquireLease(cluster));
  } catch (error) {
    if (!(error instanceof Error && "path" in error)) throw error;
    throw new UserError(
      `Cannot use the data directory ${dataDir} (${error.message}): set WINDFALL_DATA_DIR to a folder that you can write to.`,
      { code: "UNAVAILABLE" },
    );
  }
}

function supervise(cluster: Cluster, first: Lease): EmbeddedPostgres {
  let lease = first;
  let stopping = false;
  let renewal: Promise<void> | undefined;
  let stopped: Promise<void> | undefined;

  function watch(): void {
    void lease.ended.then(() => {
      renewal = renew();
    });
  }

  async function renew(): Promise<void> {
    while (!stopping) {
      try {
        lease = await acquireLease(cluster, first.port);
        return watch();
      } catch {
        // The cause, a full disk say, is in Postgres's log and may be mended while we wait.
        await sleep(2_000);
      }
    }
  }

  async function stop(): Promise<void> {
    stopping = true;
    await renewal;
    try {
      await lease.release();
    } catch {
      // The server has just died, or is recovering. Only a live one can tell who else uses it.
      const last = await acquireLease(cluster).catch(() => undefined);
      await last?.release();
    }
  }

  watch();
  return { url: cluster.url(first.port), stop: () => (stopped ??= stop()) };
}

import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { LOCKS } from "../postgres/locks.ts";
import { cannotStart } from "./cannotStart.ts";
import { choosePort } from "./choosePort.ts";
import type { Cluster } from "./cluster.ts";
import { launchPostmaster } from "./launchPostmaster.ts";
import { findPostmaster, readIfPresent, stopPostmaster } from "./postmaster.ts";

/**
 * One process's claim on a running server: a connection that holds a shared advisory lock. Postgres drops
 * the lock of a process that is killed, so whoever can take it exclusively is the last user.
 */
export interface Lease {
  port: number;
  /** Resolves when the connection ends, as it does when the server dies. */
  ended: Promise<void>;
  /** Gives up the claim, and stops the server if it was the last. Rejects if the server is gone. */
  release(): Promise<void>;
}

const PATIENCE_MS = 60_000;

/** Joins the cluster's server. If none runs it starts one, on `requiredPort` when that is given. */
export async function acquireLease(cluster: Cluster, requiredPort?: number): Promise<Lease> {
  const deadline = Date.now() + PATIENCE_MS;
  let obstacle: string | undefined;
  while (Date.now() < deadline) {
    const postmaster = findPostmaster(cluster);
    if (postmaster?.state === "ready") {
      try {
        return await claim(cluster, postmaster.port);
      } catch (error) {
        obstacle = (error as Error).message;
        if (isRefusedLogin(error)) break;
      }
    } else if (postmaster?.state === "busy") {
      obstacle = `process ${postmaster.pid} is still starting or stopping it (see ${cluster.logFile})`;
    } else {
      // The last port comes first, as other processes may be waiting for the server to return there.
      const port = requiredPort ?? (await choosePort(Number(readIfPresent(cluster.portFile))));
      obstacle = await launchPostmaster(cluster, port);
      if (obstacle === undefined) {
        writeFileSync(cluster.portFile, `${port}\n`);
        continue;
      }
    }
    await sleep(200);
  }
  throw cannotStart(obstacle ?? "it does not stay up");
}

function isRefusedLogin(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code?.startsWith("28") === true;
}

async function claim(cluster: Cluster, port: number): Promise<Lease> {
  const client = new pg.Client({
    connectionString: cluster.url(port),
    application_name: "windfall lease",
    connectionTimeoutMillis: 10_000,
  });
  // Every error on an idle connection is followed by its end.
  client.on("error", () => {});
  const ended = new Promise<void>((resolve) => client.once("end", resolve));
  try {
    await client.connect();
    await client.query("SELECT pg_advisory_lock_shared($1)", [LOCKS.embeddedUsers]);
  } catch (error) {
    await client.end();
    throw error;
  }

  async function release(): Promise<void> {
    try {
      // Unlocking first means that of two who leave at once, at least one finds itself alone.
      await client.query("SELECT pg_advisory_unlock_shared($1)", [LOCKS.embeddedUsers]);
      const { rows } = await client.query("SELECT pg_try_advisory_lock($1) AS alone", [LOCKS.embeddedUsers]);
      // The lock is held to the end, so a newcomer waits, is cut off, and starts a new server.
      if (rows[0].alone) await stopPostmaster(cluster);
    } finally {
      await client.end();
    }
  }
  return { port, ended, release };
}

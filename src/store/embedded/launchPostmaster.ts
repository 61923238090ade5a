import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { invocation, pathFromInside } from "./account.ts";
import { acquireBinaries, releaseBinaries } from "./binaries.ts";
import { cannotStart, causeIn } from "./cannotStart.ts";
import type { Cluster } from "./cluster.ts";
import { findPostmaster } from "./postmaster.ts";

// fsync and synchronous_commit stay on. ALTER SYSTEM cannot override these, so the list is short.
const SETTINGS = [
  "--listen_addresses=127.0.0.1",
  "--unix_socket_directories=",
  "--max_connections=200",
  "--shared_buffers=256MB",
  "--max_wal_size=2GB",
  "--random_page_cost=1.1",
  "--log_checkpoints=off",
  "--log_min_error_statement=panic",
];

/** A rival got there first, a killed server's backends are still leaving, or the port is taken. */
const PASSING_CAUSE = /lock file|pre-existing shared memory|could not create any TCP\/IP sockets/;

/**
 * Starts a server and waits until it is ready. Returns the cause if it failed for one that may pass.
 * Postgres's own lock file and shared memory keep two servers off one cluster.
 */
export async function launchPostmaster(cluster: Cluster, port: number): Promise<string | undefined> {
  const previous = findPostmaster(cluster);
  if (previous && previous.state !== "dead") return "another process is starting it";
  if (!previous) removeTornPidFile(cluster);

  const binaries = acquireBinaries(cluster.account);
  const command = [
    join(binaries, "bin/postgres"),
    `-D${pathFromInside(cluster.account, cluster.dir)}`,
    `--port=${port}`,
    `--cluster_name=${cluster.name}`,
    ...SETTINGS,
  ];
  const { file, args, options } = invocation(cluster.account, command, cluster.dir);
  // Postgres takes any live process with the recorded pid for a rival, except the one named here. Deleting
  // the stale file instead could race with a real rival, and would skip the check for surviving backends.
  const env = { ...options.env, PG_GRANDPARENT_PID: `${previous?.pid ?? 0}` };
  const log = fs.openSync(cluster.logFile, "a", 0o600);
  const logStart = fs.fstatSync(log).size;
  try {
    // In a session of its own it outlives the terminal's Ctrl-C, and this process if others still use it.
    const server = spawn(file, args, { ...options, env, detached: true, stdio: ["ignore", log, log] });
    await once(server, "spawn");
    server.unref();
    while (server.exitCode === null && server.signalCode === null) {
      const current = findPostmaster(cluster);
      if (current?.pid === server.pid && current?.state === "ready") {
        if (previous) releaseBinaries(previous.binaries);
        return undefined;
      }
      await sleep(10);
    }
  } finally {
    fs.closeSync(log);
  }

  releaseBinaries(binaries);
  const cause = causeIn(await text(fs.createReadStream(cluster.logFile, { start: logStart })));
  if (PASSING_CAUSE.test(cause)) return cause;
  throw cannotStart(`${cause} (see ${cluster.logFile})`);
}

/** A power cut can leave the file without a pid, which Postgres takes for a rival about to write one. */
function removeTornPidFile(cluster: Cluster): void {
  const path = join(cluster.dir, "postmaster.pid");
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && Date.now() - stats.mtimeMs > 5_000) fs.rmSync(path, { force: true });
}

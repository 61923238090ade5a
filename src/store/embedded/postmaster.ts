import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { releaseBinaries } from "./binaries.ts";
import type { Cluster } from "./cluster.ts";

/** The server that last ran on a cluster, from the files in which Postgres records it. */
export interface Postmaster {
  pid: number;
  port: number;
  binaries: string;
  state: "dead" | "busy" | "ready";
}

export function findPostmaster(cluster: Cluster): Postmaster | undefined {
  const lines = readIfPresent(join(cluster.dir, "postmaster.pid")).split("\n");
  const pid = Number(lines[0]);
  if (!(pid > 0)) return undefined;
  const liveState = lines[7]?.trim() === "ready" ? "ready" : "busy";
  return {
    pid,
    port: Number(lines[3]),
    binaries: readIfPresent(join(cluster.dir, "postmaster.opts")).split("/bin/postgres ")[0],
    state: serves(pid, cluster) ? liveState : "dead",
  };
}

/** Postgres's "fast" shutdown: it rolls back open transactions and writes a checkpoint. */
export async function stopPostmaster(cluster: Cluster): Promise<void> {
  const postmaster = findPostmaster(cluster);
  if (!postmaster) return;
  if (postmaster.state !== "dead") process.kill(postmaster.pid, "SIGINT");
  while (serves(postmaster.pid, cluster)) await sleep(10);
  releaseBinaries(postmaster.binaries);
  // It stays in the process list until its parent collects it, which a container's init may never do.
  for (let tries = 0; tries < 20 && existsSync(`/proc/${postmaster.pid}`); tries++) await sleep(10);
}

/** That a pid exists proves nothing: it may be a zombie's, or have been reused, even by another Postgres. */
function serves(pid: number, cluster: Cluster): boolean {
  const commandLine =
    process.platform === "linux"
      ? readIfPresent(`/proc/${pid}/cmdline`)
      : spawnSync("ps", ["-ww", "-o", "command=", "-p", `${pid}`], { encoding: "utf8" }).stdout;
  return commandLine.split(/[\0\s]/).includes(`--cluster_name=${cluster.name}`);
}

export function readIfPresent(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes((error as NodeJS.ErrnoException).code ?? "")) return "";
    throw error;
  }
}

import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { type Account, chooseAccount, handOver, invocation, pathFromInside } from "./account.ts";
import { acquireBinaries, releaseBinaries } from "./binaries.ts";
import { cannotStart, causeIn } from "./cannotStart.ts";

/** Postgres's files in a data directory. */
export interface Cluster {
  dir: string;
  logFile: string;
  portFile: string;
  /** Marks the command line of this cluster's server. A copy of the directory gets another name. */
  name: string;
  account: Account;
  url(port: number): string;
}

const SUPERUSER = "windfall";
const PASSWORD_FILE = "windfall.password";
const STAGING_PREFIX = "postgres.initdb-";

/** Opens the cluster in `dataDir`, and creates both if need be. */
export async function openCluster(dataDir: string): Promise<Cluster> {
  fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  fs.accessSync(dataDir, fs.constants.W_OK);
  const dir = join(dataDir, "postgres");
  const account = chooseAccount(dir);
  if (!fs.existsSync(dir)) await createCluster(dataDir, dir, account);
  await removeStaging(dataDir);

  const password = fs.readFileSync(join(dir, PASSWORD_FILE), "utf8").trim();
  // A restored backup may have lost the owner and the mode that Postgres insists on.
  handOver(account, dir);
  const { dev, ino, mode } = fs.statSync(dir, { bigint: true });
  if (mode & 0o027n) fs.chmodSync(dir, 0o700);
  return {
    dir,
    logFile: join(dataDir, "postgres.log"),
    portFile: join(dataDir, "postgres.port"),
    name: `windfall-${dev}-${ino}`,
    account,
    url: (port) => `postgres://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`,
  };
}

/** The cluster is made aside and renamed into place: it is whole or absent, and of two makers one wins. */
async function createCluster(dataDir: string, dir: string, account: Account): Promise<void> {
  const staging = fs.mkdtempSync(join(dataDir, STAGING_PREFIX));
  try {
    fs.writeFileSync(join(staging, PASSWORD_FILE), randomBytes(24).toString("hex"), {
      mode: 0o600,
      flush: true,
    });
    const staged = join(staging, "cluster");
    fs.mkdirSync(staged, { mode: 0o700 });
    handOver(account, staging);
    await runInitdb(staged, account);
    fs.renameSync(join(staging, PASSWORD_FILE), join(staged, PASSWORD_FILE));
    fs.renameSync(staged, dir);
  } catch (error) {
    fs.rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
    if (!fs.existsSync(dir)) throw error;
  }
}

async function runInitdb(dir: string, account: Account): Promise<void> {
  const binaries = acquireBinaries(account);
  try {
    const command = [
      join(binaries, "bin/initdb"),
      `--pgdata=${pathFromInside(account, dir)}`,
      `--username=${SUPERUSER}`,
      `--pwfile=../${PASSWORD_FILE}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
    ];
    const { file, args, options } = invocation(account, command, dir);
    const env = { ...options.env, TZ: "UTC" };
    const initdb = spawn(file, args, {
      ...options,
      env,
      detached: true,
      stdio: ["ignore", "ignore", "pipe"],
    });
    const [output, [status]] = await Promise.all([text(initdb.stderr), once(initdb, "close")]);
    if (status !== 0) throw cannotStart(causeIn(output));
  } finally {
    releaseBinaries(binaries);
  }
}

async function removeStaging(dataDir: string): Promise<void> {
  const leftovers = fs.readdirSync(dataDir).filter((name) => name.startsWith(STAGING_PREFIX));
  // One that a rival's initdb still writes to may resist. That rival, or the next start, removes it.
  await Promise.allSettled(leftovers.map((name) => fs.promises.rm(join(dataDir, name), { recursive: true })));
}

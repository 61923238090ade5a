import { type ProcessEnvOptions, spawnSync } from "node:child_process";
import { lchownSync, lstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { cannotStart } from "./cannotStart.ts";

/** Whom Postgres runs as. It refuses to run as root. */
export interface Account {
  /** Set when that is another user than this process's. */
  ids?: { uid: number; gid: number };
  /** The command, if any, that Postgres's programs are run through. */
  wrapper: string[];
}

/**
 * The current user, unless that is root. Root runs an existing cluster as its owner, and any other as
 * `nobody`. A root that may not change user, as in some sandboxes, takes that name in a user namespace.
 */
export function chooseAccount(clusterDir: string): Account {
  if (process.getuid?.() !== 0) return { wrapper: [] };
  const owner = statSync(clusterDir, { throwIfNoEntry: false });
  const ids = owner?.uid ? { uid: owner.uid, gid: owner.gid } : { uid: nobody("-u"), gid: nobody("-g") };
  const accounts: Account[] = [
    { ids, wrapper: [] },
    { wrapper: ["unshare", `--map-user=${ids.uid}`, `--map-group=${ids.gid}`] },
  ];
  const account = accounts.find((candidate) => failureToRun(candidate, ["id"]) === undefined);
  if (!account) throw cannotStart("it refuses to run as root, and this process may not become another user");
  return account;
}

function nobody(idOption: "-u" | "-g"): number {
  return Number(spawnSync("id", [idOption, "nobody"], { encoding: "utf8" }).stdout) || 65534;
}

/** What `spawn` takes to run `command` as the account, in `cwd`, untouched by the user's PG* variables. */
export function invocation(
  account: Account,
  command: string[],
  cwd: string,
): { file: string; args: string[]; options: ProcessEnvOptions } {
  const [file, ...args] = [...account.wrapper, ...command];
  const env = { PATH: process.env.PATH, LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH, LC_ALL: "C" };
  return { file, args, options: { ...account.ids, cwd, env } };
}

/** Why the account cannot run a short command, or undefined if it can. */
export function failureToRun(account: Account, command: string[]): string | undefined {
  const { file, args, options } = invocation(account, command, "/");
  const { status, error, stderr } = spawnSync(file, args, { ...options, encoding: "utf8" });
  return status === 0 ? undefined : (error?.message ?? stderr.trim().split("\n")[0]);
}

/**
 * The name by which a program that starts in `cwd` can reach it. Postgres insists on an absolute path, and
 * another user cannot follow one through a private parent such as /root. A child enters its working
 * directory before it changes user, though, and Linux's link to that directory skips the parents.
 */
export function pathFromInside(account: Account, cwd: string): string {
  return account.ids && process.platform === "linux" ? "/proc/self/cwd" : cwd;
}

/** Makes the account the owner of a tree. The top goes last, so an interrupted run is taken up again. */
export function handOver(account: Account, path: string): void {
  const stats = lstatSync(path);
  if (!account.ids || stats.uid === account.ids.uid) return;
  if (stats.isDirectory()) for (const name of readdirSync(path)) handOver(account, join(path, name));
  lchownSync(path, account.ids.uid, account.ids.gid);
}

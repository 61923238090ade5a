import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { graphqlClient } from "./graphqlClient.ts";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** The built command, as a process of its own, on a free port and with none of the caller's settings. */
export function spawnWindfall(args: string[], env: Record<string, string> = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(WINDFALL_|DATABASE_URL|HOST$)/.test(name),
  );
  const child = spawn(process.execPath, [MAIN, ...args], {
    env: { ...Object.fromEntries(inherited), PORT: "0", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = new Promise<typeof output & { code: number | null }>((resolve) =>
    child.on("close", (code) => resolve({ ...output, code })),
  );
  const printed = (pattern: RegExp) =>
    until(() => {
      const match = pattern.exec(output.stdout);
      if (!match && child.exitCode !== null) throw new Error(`windfall ended early: ${output.stderr}`);
      return match;
    });
  return {
    pid: child.pid as number,
    output,
    exited,
    printed,
    /** A client of the process, once it has printed its address. */
    client: async (key?: string) => graphqlClient((await printed(/(http:\/\/\S+)\n/))[1], key),
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export const runWindfall = (args: string[], env: Record<string, string> = {}) =>
  spawnWindfall(args, env).exited;

/** Polls until `check` gives something truthy. */
export async function until<T>(check: () => T | Promise<T>, timeoutMs = 110_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(50)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`gave up waiting for ${check}`);
}

export function scratchDirectory() {
  const path = mkdtempSync(join(tmpdir(), "windfall-test-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export async function readMetric(url: string, name: string, headers = {}) {
  const text = await (await fetch(`${url}/metrics`, { headers })).text();
  const line = text.split("\n").find((each) => each.startsWith(`${name} `));
  if (!line) throw new Error(`no metric ${name}`);
  return Number(line.slice(name.length));
}

// Runs `windfall serve --demo` from the project in which it is installed, as a user would.
// Usage: check-demo.ts PROJECT
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 180_000;

const cwd = resolve(process.argv[2]);
const dataDir = join(cwd, "data");
const installed = join(cwd, "node_modules/windfall");
const { version, exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));

assert.ok(existsSync(join(installed, exports["."].types)), "The package has no types.");
execFileSync(process.execPath, ["--input-type=module", "-e", 'import "windfall"'], { cwd });

const server = spawn(join(cwd, "node_modules/.bin/windfall"), ["serve", "--demo"], {
  cwd,
  env: { PATH: process.env.PATH, PORT: "0", WINDFALL_DATA_DIR: dataDir },
  // A process group of its own, to be signalled as a terminal does it.
  detached: true,
});
const closed = once(server, "close");
let output = "";
for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (output += chunk));
const isRunning = (): boolean => server.exitCode === null && server.signalCode === null;

async function fetchText(url: URL, init?: RequestInit): Promise<string> {
  const response = await fetch(url, init);
  assert.equal(response.status, 200, `${url} answered ${response.status}.`);
  return response.text();
}

async function checkServed(): Promise<void> {
  const findUrl = (): string | undefined => output.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
  const deadline = Date.now() + PATIENCE_MS;
  while (!(findUrl() && output.includes("Expected cost"))) {
    assert.ok(isRunning() && Date.now() < deadline, "The demo printed no result and URL.");
    await sleep(100);
  }
  const root = new URL("/", findUrl());

  const script = (await fetchText(root)).match(/<script[^>]* src="([^"]+)"/)?.[1];
  assert.ok(script, "The page at / is not the dashboard.");
  assert.doesNotMatch(
    await fetchText(new URL(script, root)),
    /^<!doctype/i,
    "The dashboard's script is missing.",
  );
  assert.match(await fetchText(new URL("explorer/", root)), /<title>Windfall API explorer/);
  await fetchText(new URL("healthz", root));
  const answer = await fetchText(new URL("graphql", root), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: "{ version }" }),
  });
  assert.deepEqual(JSON.parse(answer), { data: { version } });
}

async function checkStops(): Promise<void> {
  const group = -Number(server.pid);
  if (isRunning()) process.kill(group, "SIGINT");
  const timer = setTimeout(() => process.kill(group, "SIGKILL"), 30_000);
  const [status, signal] = await closed;
  clearTimeout(timer);
  assert.ok(status === 0 || status === 130, `After Ctrl-C it ended with ${status ?? signal}.`);
  assert.ok(!existsSync(join(dataDir, "postgres/postmaster.pid")), "Postgres was not shut down.");
}

try {
  await checkServed();
  await checkStops();
  console.log(`${output.match(/Expected cost.*/)?.[0]}\nThe demo ran, served its pages and stopped cleanly.`);
} catch (error) {
  console.error(output, error);
  process.exitCode = 1;
  if (isRunning()) await checkStops();
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { startEmbeddedPostgres } from "../../../src/store/embedded/startEmbeddedPostgres.ts";
import { queryOnce } from "../../support/database.ts";
import { isRunning, pidFileOf, postmasterPid, privateFolder, startElsewhere, startHere } from "./users.ts";

// Most tests share one cluster, as making one is the slow part. Each leaves it stopped.
const dataDir = fs.mkdtempSync(join(tmpdir(), "windfall's data "));
const KEPT = [{ mw: 7 }];
const readKept = (url: string) => queryOnce(url, "SELECT mw FROM kept");

beforeAll(async () => {
  const { url, stop } = await startEmbeddedPostgres(dataDir);
  await queryOnce(url, "CREATE TABLE kept AS SELECT 7 AS mw");
  await stop();
});
afterAll(() => fs.rmSync(dataDir, { recursive: true }));

async function killOwnerAndPostgres() {
  const owner = await startElsewhere(dataDir);
  const pid = postmasterPid(dataDir);
  await owner.signal("SIGKILL");
  process.kill(pid, "SIGKILL");
  await vi.waitUntil(() => !isRunning(pid));
}

test("it is durable, listens on loopback alone, and wants its password", async () => {
  const { url } = await startHere(dataDir);
  const settings = await queryOnce(
    url,
    `SELECT setting FROM pg_settings
     WHERE name IN ('fsync', 'listen_addresses', 'synchronous_commit', 'unix_socket_directories') ORDER BY name`,
  );
  expect(settings.map((row) => row.setting)).toEqual(["on", "127.0.0.1", "on", ""]);
  await expect(readKept(url.replace(/:\w+@/, ":wrong@"))).rejects.toThrow(/password authentication failed/);
});

test("Ctrl-C does not reach Postgres, and stopping leaves none of its processes", async () => {
  const owner = await startElsewhere(dataDir);
  const backends = await queryOnce(owner.url, "SELECT pid FROM pg_stat_activity");
  const pids = [postmasterPid(dataDir), ...backends.map((row) => row.pid)];
  expect(await owner.signal("SIGINT")).toBe(0);
  expect(pids.filter(isRunning)).toEqual([]);
  expect(fs.readFileSync(join(dataDir, "postgres.log"), "utf8")).toMatch(/database system is shut down\n$/);
});

test("the last user stops it, though another started it and no query is open", async () => {
  const first = await startElsewhere(dataDir);
  const pid = postmasterPid(dataDir);
  const second = await startHere(dataDir);
  await first.signal("SIGINT");
  expect(await readKept(second.url)).toEqual(KEPT);
  expect(postmasterPid(dataDir)).toBe(pid);
  await second.stop();
  expect(isRunning(pid)).toBe(false);
});

test("the server of a killed owner is adopted", async () => {
  const owner = await startElsewhere(dataDir);
  const pid = postmasterPid(dataDir);
  await owner.signal("SIGKILL");
  const heir = await startHere(dataDir);
  expect([heir.url, postmasterPid(dataDir)]).toEqual([owner.url, pid]);
  await heir.stop();
  expect(isRunning(pid)).toBe(false);
});

test.each(["SIGKILL", "SIGINT"])(
  "after %s to Postgres, the same URL serves what was committed",
  async (signal) => {
    const [first, second] = [await startHere(dataDir), await startHere(dataDir)];
    await queryOnce(first.url, `CREATE TABLE after_${signal} AS SELECT 1 AS mw`);
    const pid = postmasterPid(dataDir);
    process.kill(pid, signal);
    await vi.waitUntil(() => !isRunning(pid), { timeout: 30_000 });
    const rows = await vi.waitFor(() => queryOnce(first.url, `TABLE after_${signal}`), { timeout: 30_000 });
    expect(rows).toEqual([{ mw: 1 }]);
    await Promise.all([first.stop(), second.stop()]);
    expect(fs.existsSync(pidFileOf(dataDir))).toBe(false);
  },
);

test("stopping just as Postgres dies does not bring it back", async () => {
  const { stop } = await startHere(dataDir);
  process.kill(postmasterPid(dataDir), "SIGKILL");
  await stop();
  await setTimeout(500);
  expect(fs.existsSync(pidFileOf(dataDir)) && isRunning(postmasterPid(dataDir))).toBe(false);
});

test("a stale pid that now belongs to another process of the same user is left alone", async () => {
  await killOwnerAndPostgres();
  const { uid, gid } = fs.statSync(pidFileOf(dataDir));
  const bystander = spawn("sleep", ["100"], { cwd: "/", ...(process.getuid?.() === 0 && { uid, gid }) });
  onTestFinished(() => void bystander.kill());
  const stale = fs.readFileSync(pidFileOf(dataDir), "utf8");
  fs.writeFileSync(pidFileOf(dataDir), stale.replace(/^\d+/, `${bystander.pid}`));
  const { url, stop } = await startHere(dataDir);
  expect(await readKept(url)).toEqual(KEPT);
  await stop();
  expect(isRunning(Number(bystander.pid))).toBe(true);
});

test("an empty pid file and a taken port are overcome", async () => {
  fs.writeFileSync(pidFileOf(dataDir), "");
  fs.utimesSync(pidFileOf(dataDir), 0, 0);
  const squatter = createServer().listen(
    Number(fs.readFileSync(join(dataDir, "postgres.port"))),
    "127.0.0.1",
  );
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  expect(await readKept((await startHere(dataDir)).url)).toEqual(KEPT);
});

test("a copy of a data directory gets a server of its own", async () => {
  const copy = privateFolder();
  fs.cpSync(dataDir, copy, { recursive: true });
  fs.chmodSync(join(copy, "postgres"), 0o755);
  const original = await startHere(dataDir);
  fs.copyFileSync(pidFileOf(dataDir), pidFileOf(copy));
  const restored = await startHere(copy);
  expect(restored.url).not.toBe(original.url);
  expect(await readKept(restored.url)).toEqual(KEPT);
});

test("processes that start at once, where an initdb was cut short, share one new server", async () => {
  const fresh = privateFolder();
  fs.mkdirSync(join(fresh, "postgres.initdb-abcdef/cluster/base"), { recursive: true });
  const users = await Promise.all([startElsewhere(fresh), startElsewhere(fresh), startElsewhere(fresh)]);
  expect(new Set(users.map(({ url }) => url)).size).toBe(1);
  expect(await Promise.all(users.map((user) => user.signal("SIGINT")))).toEqual([0, 0, 0]);
  expect(fs.readdirSync(fresh)).toEqual(["postgres", "postgres.log", "postgres.port"]);
  expect(fs.existsSync(pidFileOf(fresh))).toBe(false);
});

test("a cluster that Postgres refuses is reported in one line", async () => {
  const versionFile = join(dataDir, "postgres/PG_VERSION");
  const version = fs.readFileSync(versionFile);
  onTestFinished(() => fs.writeFileSync(versionFile, version));
  fs.writeFileSync(versionFile, "99\n");
  await expect(startEmbeddedPostgres(dataDir)).rejects.toThrow(
    /^Cannot start the embedded Postgres: database files are incompatible with server \(see .*postgres.log\).*$/,
  );
});

test("a data directory that cannot be made is reported in one line", async () => {
  await expect(startEmbeddedPostgres(join(dataDir, "postgres.log/below"))).rejects.toMatchObject({
    name: "UserError",
    message: expect.stringMatching(/^Cannot use the data directory .*below \(ENOTDIR.*WINDFALL_DATA_DIR.*$/),
  });
});

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "pg-connection-string";
import { expect, it, type TestContext } from "vitest";
import { choosePort } from "../../src/store/embedded/choosePort.ts";
import { joinEmbedded, setUp, start } from "../runs/faultRig.ts";
import { alterDatabase, queryOnce, withParameter } from "../support/database.ts";
import { runWindfall, until } from "../support/windfallProcess.ts";

const PGBOUNCER = "/usr/sbin/pgbouncer";
const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;
const oneLine = (cause: RegExp) => ({
  code: 1,
  stderr: expect.stringMatching(new RegExp(`^windfall: .*${cause.source}.*\\n$`)),
});

async function startPgBouncer(url: string, folder: string, { onTestFinished }: TestContext) {
  const { host, port, user, password, database } = parse(url);
  const listenPort = await choosePort(0);
  mkdirSync(folder);
  chmodSync(dirname(folder), 0o755);
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    [
      "[databases]",
      `${database} = host=${host} port=${port || 5432} user=${user} ${password ? `password=${password}` : ""}`,
      "[pgbouncer]",
      "listen_addr = 127.0.0.1",
      `listen_port = ${listenPort}`,
      "unix_socket_dir =",
      "auth_type = any",
      "pool_mode = transaction",
      "server_round_robin = 1",
    ].join("\n"),
  );
  const asUser = process.getuid?.() === 0 ? ["-u", "nobody"] : [];
  const child = spawn(PGBOUNCER, [...asUser, join(folder, "pgbouncer.ini")], { stdio: "ignore" });
  onTestFinished(async () => void (await Promise.all([once(child, "exit"), child.kill("SIGKILL")])));
  const pooledUrl = `postgres://${user}@127.0.0.1:${listenPort}/${database}`;
  await until(() => queryOnce(pooledUrl, "SELECT").catch(() => false));
  return pooledUrl;
}

it.skipIf(!existsSync(PGBOUNCER))(
  "works through PgBouncer in transaction mode, where no alias stays stale",
  async (context) => {
    const test = setUp(context);
    const direct = await test.database();
    await alterDatabase(direct, "SET TimeZone = 'Asia/Tokyo'", "SET DateStyle = 'SQL, DMY'");
    const url = await startPgBouncer(direct, test.dataDir, context);
    const worker = test.spawn(["serve"], { DATABASE_URL: url, WINDFALL_LOG_LEVEL: "warn" });
    const [mover, reader] = [await worker.client(), await test.server(url)];
    const studies = [];
    for (const level of [2, 3])
      studies.push(
        await mover.finished(
          await start(mover, { sparseGrid: { level } }),
          "createdAt startedAt surrogate { id }",
        ),
      );
    for (const stamp of [studies[0].createdAt, studies[0].startedAt])
      expect(Math.abs(Date.now() - Date.parse(stamp))).toBeLessThan(600_000);

    const sees = (name: string, id?: string) =>
      until(
        async () => (await reader.data(`{ surrogate(id: "${name}") { id } }`)).surrogate?.id === id,
        10_000,
      );
    for (const { surrogate } of studies) {
      await mover.mutate(
        "setSurrogateAlias",
        "SetSurrogateAliasInput",
        { name: "north", surrogateId: surrogate.id },
        "name",
      );
      await sees("north", surrogate.id);
    }
    await mover.data(`mutation { deleteSurrogateAlias(name: "north") deleteStudy(id: "${studies[0].id}") }`);
    await sees("north", undefined);
    await sees(studies[0].surrogate.id, undefined);
    expect(worker.output.stderr).toBe("");

    expect(await runWindfall(["studies"], { DATABASE_URL: withParameter(url, "schema=wind") })).toMatchObject(
      oneLine(/pooler .* ALTER ROLE .* SET search_path = "wind"/),
    );
  },
);

it.skipIf(!hasOpenssl)(
  "takes sslmode as libpq does, on a server with a self-signed certificate",
  async (context) => {
    const test = setUp(context);
    const url = await joinEmbedded(test.dataDir, context);
    const list = (query: string) => runWindfall(["studies"], { DATABASE_URL: withParameter(url, query) });
    const WORKS = { code: 0, stderr: "" };
    expect(await list("sslmode=prefer")).toMatchObject(WORKS);
    expect(await list("sslmode=require")).toMatchObject(oneLine(/does not support SSL.*sslmode=disable/));

    const cluster = join(test.dataDir, "postgres");
    const [key, certificate] = [join(cluster, "server.key"), join(cluster, "server.crt")];
    const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=elsewhere".split(" ");
    execFileSync("openssl", [...request, "-keyout", key, "-out", certificate], { stdio: "ignore" });
    const { uid, gid } = statSync(cluster);
    for (const file of [key, certificate]) chownSync(file, uid, gid);
    writeFileSync(join(cluster, "pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
    await queryOnce(url, "ALTER SYSTEM SET ssl = on");
    await queryOnce(url, "SELECT pg_reload_conf()");
    await until(() =>
      queryOnce(url, "SELECT").then(
        () => false,
        () => true,
      ),
    );

    expect(await list("sslmode=require")).toMatchObject(WORKS);
    expect(await list(`sslmode=verify-ca&sslrootcert=${certificate}`)).toMatchObject(WORKS);
    expect(await list("sslmode=verify-full")).toMatchObject(oneLine(/self.signed.*sslrootcert=FILE/));
    expect(await list(`sslmode=verify-full&sslrootcert=${certificate}`)).toMatchObject(
      oneLine(/does not match/),
    );
    expect(await list("sslmode=disable")).toMatchObject(oneLine(/add sslmode=require/));
  },
);

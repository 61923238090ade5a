import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { alterDatabase, queryOnce } from "../support/database.ts";
import type { GraphqlClient } from "../support/graphqlClient.ts";
import { startSilentProxy } from "../support/silentProxy.ts";
import { until } from "../support/windfallProcess.ts";
import { expectUndisturbed, setUp, start, undisturbed, useUndisturbedStudy } from "./faultRig.ts";

useUndisturbedStudy();

const CREATE_SITE = 'mutation { createSite(input: { name: "late" }) { id } }';
const readiness = async (api: GraphqlClient) => {
  const response = await fetch(`${api.url}/readyz`);
  return `${response.status} ${JSON.parse(await response.text()).status}`;
};

describe.concurrent("a study finishes by itself, with the undisturbed result, after", {
  timeout: 240_000,
}, () => {
  it.for(["solves", "scenarios", "surrogates"])(
    "its %s find the disk full for longer than its attempts would last",
    async (table, context) => {
      const test = setUp(context);
      const url = await test.database();
      const api = await test.server(url, true);
      await queryOnce(
        url,
        `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
      CREATE TRIGGER refuse BEFORE INSERT ON ${table} EXECUTE FUNCTION refuse()`,
      );
      const id = await start(api);
      await until(async () => (await readiness(api)) === "503 the database is out of disk space");
      await queryOnce(url, "CREATE TRIGGER refuse BEFORE INSERT ON sites EXECUTE FUNCTION refuse()");
      expect(await api.error(CREATE_SITE)).toEqual({
        code: "UNAVAILABLE",
        message: "The database is out of disk space; try again shortly",
      });
      await sleep(20_000);
      expect(
        await queryOnce(url, "SELECT FROM pgboss.job WHERE name = 'small-runs' AND retry_count = 0"),
      ).toHaveLength(1);
      await queryOnce(url, `DROP TRIGGER refuse ON ${table}`);
      expect(await expectUndisturbed(api, id, url)).toEqual(undisturbed.solves);
      await until(async () => (await readiness(api)) === "200 ok");
    },
  );

  it("the database is read-only for a while", async (context) => {
    const test = setUp(context);
    const url = await test.database();
    const api = await test.spawn(["serve"], { DATABASE_URL: url }, "hang").client();
    const idle = await test.server(url);
    const id = await start(api);
    const before = await test.struck(url);
    await alterDatabase(url, "SET default_transaction_read_only = on");
    await queryOnce(
      url,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()",
    );
    test.release();
    await until(async () => (await readiness(idle)) === "503 the database is read-only");
    expect(await idle.error(CREATE_SITE)).toEqual({
      code: "UNAVAILABLE",
      message: "The database is read-only; try again shortly",
    });
    await expect(test.server(url)).rejects.toMatchObject({
      name: "UserError",
      message: expect.stringContaining("read-only"),
    });
    await sleep(12_000);
    await alterDatabase(url, "RESET default_transaction_read_only");
    await until(async () => (await readiness(api)) === "200 ok");
    expect(await expectUndisturbed(api, id, url, before)).toEqual(undisturbed.solves);
    await until(async () => (await readiness(idle)) === "200 ok");
  });

  it.for(["failover", "partition"])("a %s leaves its connections silent", async (fault, context) => {
    const test = setUp(context);
    const url = await test.database();
    const proxy = await startSilentProxy(url, context);
    const api = await test.spawn(["serve"], { DATABASE_URL: proxy.url }, "hang").client();
    const id = await start(api);
    const before = await test.struck(url);
    const heal = fault === "partition" ? proxy.partition() : proxy.failOver();
    test.release();
    if (heal) {
      expect(await api.error("{ studies { totalCount } }")).toMatchObject({ code: "UNAVAILABLE" });
      heal();
    }
    await until(
      async () => (await queryOnce(url, "SELECT FROM runs WHERE finished_at IS NOT NULL")).length > 0,
    );
    await until(async () => (await readiness(api)) === "200 ok");
    expect(await expectUndisturbed(api, id, url, before)).toEqual(undisturbed.solves);
  });
});

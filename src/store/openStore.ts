import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import { UserError } from "../userError.ts";
import { listenForEvents } from "./connection/events.ts";
import { migrate } from "./connection/migrate.ts";
import type { Store } from "./connection/store.ts";
import { startEmbeddedPostgres } from "./embedded/startEmbeddedPostgres.ts";
import { PrismaClient } from "./generated/client.ts";
import { createConnections } from "./postgres/connections.ts";
import { outageOf } from "./postgres/outage.ts";
import { prepareDatabase } from "./postgres/prepareDatabase.ts";
import { foldStoredNames } from "./work/foldedNames.ts";
import { createQueue, startQueue } from "./work/jobs.ts";

export type StoreLocation = { databaseUrl: string } | { dataDir: string };

const POOL_WAIT_MS = 60_000;

/** Connects, starting embedded Postgres if need be, and brings the tables up to date. */
export async function openStore(location: StoreLocation, log: Logger): Promise<Store> {
  const closers: (() => Promise<unknown>)[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) {
      await closer().catch((error: unknown) => log.warn({ err: error }, "the store did not close cleanly"));
    }
  };
  try {
    let url: string;
    if ("dataDir" in location) {
      const embedded = await startEmbeddedPostgres(location.dataDir);
      closers.push(() => embedded.stop());
      url = embedded.url;
    } else {
      url = location.databaseUrl;
    }
    const database = await prepareDatabase(url);
    await migrate(database);
    if (!database.deliversNotifications)
      log.info("the connection pooler passes no notifications on, so this process polls for changes");
    const connections = createConnections(database, log);
    closers.push(() => connections.close());
    const pool = new pg.Pool({ ...connections.poolConfig, max: 10, connectionTimeoutMillis: POOL_WAIT_MS });
    pool.on("error", (error) => log.warn(`lost a database connection: ${error.message}`));
    closers.push(() => pool.end());
    await foldStoredNames({ pool });
    const prisma = new PrismaClient({
      adapter: new PrismaPg(pool, { schema: database.schema }),
      transactionOptions: { maxWait: 30_000, timeout: 300_000 },
    });
    closers.push(() => prisma.$disconnect());
    const boss = createQueue(database, connections, log);
    closers.push(() => boss.stop({ graceful: false }));
    await startQueue(boss);
    const { events, stop } = await listenForEvents(boss, database);
    closers.push(stop);
    return {
      prisma,
      pool,
      boss,
      schema: database.schema,
      queueSchema: database.queueSchema,
      connections,
      events,
      close,
    };
  } catch (error) {
    await close();
    throw explain(error);
  }
}

function explain(error: unknown): unknown {
  const outage = outageOf(error);
  if (error instanceof UserError || !(outage || error instanceof pg.DatabaseError)) return error;
  const { message, code } = error as pg.DatabaseError;
  const remedy = outage
    ? `; it is ${outage}, so mend that or set DATABASE_URL to another`
    : code === "42501"
      ? "; connect as the role that owns Windfall's tables, or grant this one the use of them"
      : "";
  return new UserError(`Cannot open the database: ${message}${remedy}`, { code: "UNAVAILABLE" });
}

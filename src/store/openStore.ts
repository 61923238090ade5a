import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import { UserError } from "../userError.ts";
import { listenForEvents } from "./connection/events.ts";
import { migrate } from "./connection/migrate.ts";
import type { Store } from "./connection/store.ts";
import { withinDeadline } from "./connection/withinDeadline.ts";
import { startEmbeddedPostgres } from "./embedded/startEmbeddedPostgres.ts";
import { PrismaClient } from "./generated/client.ts";
import { startJobs } from "./work/jobs.ts";

export type StoreLocation = { databaseUrl: string } | { dataDir: string };

const CONNECT_TIMEOUT_MS = 10_000;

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
    const pool = createPool(url, log);
    closers.push(() => pool.end());
    await assertReachable(pool);
    await migrate(url);
    const prisma = new PrismaClient({
      adapter: new PrismaPg(pool),
      transactionOptions: { maxWait: 30_000, timeout: 300_000 },
    });
    closers.push(() => prisma.$disconnect());
    const boss = await startJobs(url, log);
    closers.push(() => boss.stop({ graceful: false }));
    const { events, stop } = await listenForEvents(boss);
    closers.push(stop);
    return { prisma, pool, boss, events, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function isReachable(store: Store): Promise<boolean> {
  return withinDeadline(store.pool.query("SELECT 1")).then(
    () => true,
    () => false,
  );
}

function createPool(url: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: 10,
    connectionTimeoutMillis: 6 * CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_TIMEOUT_MS,
  });
  // A lost connection also rejects its query, which is where it is handled. Unheard, it would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  pool.on("error", (error) => log.warn(`lost a database connection: ${error.message}`));
  return pool;
}

async function assertReachable(pool: pg.Pool): Promise<void> {
  let place = "DATABASE_URL";
  try {
    const client = new pg.Client({ ...pool.options, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    place = `${client.host}:${client.port}`;
    await client.connect();
    await client.end();
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot reach the database at ${place}: ${message || code}`, { code: "UNAVAILABLE" });
  }
}

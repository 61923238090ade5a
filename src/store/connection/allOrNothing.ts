import { PrismaPg } from "@prisma/adapter-pg";
import pLimit, { type LimitFunction } from "p-limit";
import pg from "pg";
import { PrismaClient } from "../generated/client.ts";
import { inTransaction } from "./inTransaction.ts";
import type { Store } from "./store.ts";

/** Each holds a connection while files are read and fitted, so most of the pool is left to other requests. */
const MAX_AT_ONCE = 3;
const turns = new WeakMap<pg.Pool, LimitFunction>();

/**
 * Runs `work` on a store that is one transaction, so that any of this folder's functions can be put together to store
 * all or nothing. Their own transactions become savepoints, and so must not overlap.
 */
export function allOrNothing<T>(store: Store, work: (store: Store) => Promise<T>): Promise<T> {
  if (store.pool instanceof HeldPool) return work(store);
  const inTurn = turns.get(store.pool) ?? pLimit(MAX_AT_ONCE);
  turns.set(store.pool, inTurn);
  return inTurn(inTransaction<T>, store, async (client) => {
    const pool = new HeldPool(client);
    const prisma = new PrismaClient({
      adapter: new PrismaPg(pool, { schema: store.schema }),
      transactionOptions: { maxWait: 300_000, timeout: 300_000 },
    });
    try {
      const result = await work({ ...store, pool, prisma });
      // A failed statement that `work` passed over would turn the commit into a silent rollback. This one then fails.
      await pool.query("SELECT");
      return result;
    } finally {
      pool.isOver = true;
      await prisma.$disconnect();
    }
  });
}

/** Within `allOrNothing`: if `work` fails, what it stored is undone and the transaction goes on. */
export async function orNothing<T>({ pool }: Store, work: () => Promise<T>): Promise<T> {
  await pool.query("SAVEPOINT attempt");
  try {
    return await work();
  } catch (error) {
    await pool.query("ROLLBACK TO attempt");
    throw error;
  }
}

const AS_SAVEPOINT = new Map([
  ["BEGIN", "SAVEPOINT inner_work"],
  ["COMMIT", "RELEASE inner_work"],
  ["ROLLBACK", "ROLLBACK TO inner_work; RELEASE inner_work"],
]);

/** A pool whose every statement goes, in turn, to one connection that is in a transaction. */
class HeldPool extends pg.Pool {
  isOver = false;

  constructor(client: pg.PoolClient) {
    super();
    let last: Promise<unknown> = Promise.resolve();
    const query = (statement: string | pg.QueryConfig, values?: unknown[]): Promise<unknown> => {
      const config = typeof statement === "string" ? { text: statement } : statement;
      const result = last.then(() => {
        if (this.isOver) throw new Error("the transaction has ended");
        return client.query({ ...config, text: AS_SAVEPOINT.get(config.text) ?? config.text }, values);
      });
      last = result.catch(() => {});
      return result;
    };
    const ignore = (): void => {};
    const release = (failed?: unknown): void => void (failed && query("ROLLBACK").catch(ignore));
    Object.assign(this, {
      query,
      connect: async () => ({ query, release, on: ignore, removeListener: ignore }),
    });
  }
}

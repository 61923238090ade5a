import type { Socket } from "node:net";
import pg from "pg";
import type { Logger } from "pino";
import { connectOnce } from "./connectOnce.ts";

const TICK_MS = 1000;
const SUSPECT_TICKS = 3;
const HOPELESS_TICKS = 15;
const FRESH_TIMEOUT_MS = 3000;

/**
 * A failover or a partition can leave connections open and silent, and a limit on each statement's time cannot tell that
 * from a long statement. So one connection does nothing but ask for a sign of life. If it gets none while a new connection
 * does, or none for much longer, all the older ones are cut, which fails their statements. It counts ticks, not time, so
 * that a pause of this process is not taken for the database's. Returns the function that stops it.
 */
export function watchForSilence(
  config: pg.ClientConfig,
  sockets: Set<Socket>,
  log: Logger,
): () => Promise<void> {
  const sentinel = new pg.Pool({ ...config, max: 1, idleTimeoutMillis: 0 });
  sentinel.on("error", () => {});
  let unanswered: { ticks: number } | undefined;
  let tryingAfresh = false;

  function cut(old: Socket[]): void {
    log.warn("the database's connections have gone silent; closing them");
    for (const socket of old) socket.destroy();
  }

  async function tick(): Promise<void> {
    const ping = unanswered;
    if (!ping) {
      unanswered = { ticks: 0 };
      await sentinel.query("SELECT").catch(() => {});
      unanswered = undefined;
    } else if (++ping.ticks >= HOPELESS_TICKS) {
      cut([...sockets]);
    } else if (ping.ticks >= SUSPECT_TICKS && !tryingAfresh) {
      const old = [...sockets];
      tryingAfresh = true;
      const fresh = { ...config, connectionTimeoutMillis: FRESH_TIMEOUT_MS, query_timeout: FRESH_TIMEOUT_MS };
      const answered = await connectOnce(fresh, (client) => client.query("SELECT")).catch(() => false);
      tryingAfresh = false;
      if (answered && unanswered === ping) cut(old);
    }
  }

  void tick();
  const timer = setInterval(tick, TICK_MS);
  return async () => {
    await sentinel.end();
    clearInterval(timer);
  };
}

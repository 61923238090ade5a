import { Socket } from "node:net";
import pg from "pg";
import type { Logger } from "pino";
import { CONNECT_TIMEOUT_MS } from "./connectOnce.ts";
import { type Outage, outageOf } from "./outage.ts";
import type { Database } from "./prepareDatabase.ts";
import { watchForSilence } from "./watchForSilence.ts";

/** What all of a process's connections have in common, whichever library opens them. */
export interface Connections {
  /** For a pool. Its sessions get their settings, and are closed if they go silent. */
  poolConfig: pg.PoolConfig;
  /** Why the database has refused a write in the last few seconds, if it has. */
  recentRefusal(): Outage | undefined;
  /** Cuts whatever is still open. */
  close(): Promise<void>;
}

const REFUSAL_MEMORY_MS = 5000;

/**
 * SQL for the start of a transaction whose locks another attempt at the same job would wait for. Postgres cannot tell
 * that a client's machine is gone, and would keep them for hours.
 */
export const END_IF_ABANDONED = "set_config('idle_in_transaction_session_timeout', '15s', true)";

export function createConnections({ config, sessionSettings }: Database, log: Logger): Connections {
  const sockets = new Set<Socket>();
  let refusal: { outage: Outage; atMs: number } | undefined;

  class Session extends pg.Client {
    override connect(): Promise<pg.Client>;
    override connect(callback: (error: Error) => void): void;
    override connect(callback?: (error: Error) => void): Promise<pg.Client> | undefined {
      const ready = this.open();
      if (!callback) return ready;
      ready.then(() => (callback as () => void)(), callback);
    }

    private async open(): Promise<pg.Client> {
      // A lost connection also rejects its query, which is where it is handled. Unheard, it would end the process.
      this.on("error", () => {});
      this.connection.on("errorMessage", (error: unknown) => {
        const outage = outageOf(error);
        if (outage === undefined || outage === "unreachable") return;
        refusal = { outage, atMs: performance.now() };
        // A session stays read-only, or on the old primary, when new ones no longer are.
        if (outage === "read-only") setImmediate(() => this.connection.stream.destroy());
      });
      await super.connect();
      try {
        // As statements, since a pooler refuses start-up options. PgBouncer carries the zone and style between sessions.
        await this.query(
          "SELECT set_config(key, value, false) FROM json_each_text($1) WHERE current_setting(key) <> value",
          [sessionSettings],
        );
      } catch (error) {
        await this.end();
        throw error;
      }
      return this;
    }
  }

  const watched: pg.ClientConfig = {
    ...config,
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_TIMEOUT_MS,
    stream(): Socket {
      const socket = new Socket();
      sockets.add(socket.once("close", () => sockets.delete(socket)));
      return socket;
    },
  };
  const stopWatching = watchForSilence(watched, sockets, log);
  return {
    poolConfig: { ...watched, Client: Session },
    recentRefusal: () =>
      refusal && performance.now() - refusal.atMs < REFUSAL_MEMORY_MS ? refusal.outage : undefined,
    async close(): Promise<void> {
      await stopWatching();
      for (const socket of sockets) socket.destroy();
    },
  };
}

import { EventEmitter } from "node:events";
import type { PgBoss } from "pg-boss";
import type { Database } from "../postgres/prepareDatabase.ts";

/** What processes tell each other through LISTEN/NOTIFY. A payload is the event's name, a space and its id. */
export type StoreEvents = EventEmitter<{
  /** The status or progress of a run or a backtest changed. */
  run: [id: string];
  /** A run was cancelled or has failed, so work on it can end. */
  stopped: [id: string];
  /** A batch's solves are stored. */
  batch: [id: string];
  /** An alias moved, or a surrogate was deleted. */
  surrogate: [idOrAlias: string];
  /** The connection was lost and is back, so anything may have changed unheard. */
  reset: [];
}>;

const EVENT_NAMES = ["run", "stopped", "batch", "surrogate"] as const;
type EventName = (typeof EVENT_NAMES)[number];

const CHANNEL = "windfall";

/** The SQL expression that sends an event when its transaction commits. `idSql` is SQL, never a value. */
export function notifySql(name: EventName, idSql: string): string {
  return `pg_notify('${CHANNEL}', '${name} ' || ${idSql})::text`;
}

/** No process may count on hearing an event: whatever waits for one also polls. */
export async function listenForEvents(
  boss: PgBoss,
  { deliversNotifications }: Database,
): Promise<{ events: StoreEvents; stop(): Promise<void> }> {
  const events: StoreEvents = new EventEmitter();
  events.setMaxListeners(0);
  if (!deliversNotifications) return { events, stop: async () => {} };
  const listener = await boss.getDb().listen?.(
    CHANNEL,
    (payload) => {
      const [word, id] = payload.split(" ");
      const name = EVENT_NAMES.find((known) => known === word);
      if (name) events.emit(name, id);
    },
    () => events.emit("reset"),
  );
  if (!listener) throw new Error("pg-boss's connection cannot LISTEN");
  return { events, stop: () => listener.close() };
}

import type pg from "pg";
import type { PgBoss } from "pg-boss";
import type { PrismaClient } from "../generated/client.ts";
import type { Connections } from "../postgres/connections.ts";
import type { StoreEvents } from "./events.ts";

/** Only the functions of store/ use its clients; other layers pass it on and listen to its events. */
export interface Store {
  readonly prisma: PrismaClient;
  /** For bulk statements, whose bytes Prisma would copy through base64. */
  readonly pool: pg.Pool;
  readonly boss: PgBoss;
  readonly schema: string;
  readonly queueSchema: string;
  readonly connections: Connections;
  readonly events: StoreEvents;
  close(): Promise<void>;
}

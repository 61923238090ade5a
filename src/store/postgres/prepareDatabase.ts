import { once } from "node:events";
import pg from "pg";
import { UserError } from "../../userError.ts";
import { connectOnce } from "./connectOnce.ts";
import { LOCKS } from "./locks.ts";
import { readDatabaseUrl } from "./readDatabaseUrl.ts";

/** How to reach Windfall's tables. */
export interface Database {
  config: pg.ClientConfig;
  schema: string;
  /** Where the job queue has its tables. */
  queueSchema: string;
  /** What a session must set before its first statement. */
  sessionSettings: Record<string, string>;
  /** False behind a pooler in transaction mode. */
  deliversNotifications: boolean;
}

// The drivers write times without a zone, read only ISO dates, and take a double from its text. Statements that
// wait for a lock count on seeing what its holder wrote. A database, a role or PGOPTIONS may have set any of these.
const SESSION_SETTINGS = {
  TimeZone: "UTC",
  DateStyle: "ISO, MDY",
  extra_float_digits: "1",
  default_transaction_isolation: "read committed",
};
const NOTIFICATION_PATIENCE_MS = 1000;

/** Connects, and settles on the schemas, creating those that are missing. Whatever stands in the way is one line with its remedy. */
export async function prepareDatabase(url: string): Promise<Database> {
  const { config, schema, tlsIsOptional } = readDatabaseUrl(url);
  try {
    return await prepare(config, schema);
  } catch (error) {
    if (!(tlsIsOptional && /does not support SSL/.test(String(error)))) throw error;
    return prepare({ ...config, ssl: false }, schema);
  }
}

function prepare(config: pg.ClientConfig, askedSchema: string | undefined): Promise<Database> {
  return connectOnce(config, async (client) => {
    const found = await survey(client);
    const schema = askedSchema ?? found.storeSchema ?? found.defaultSchema ?? "public";
    if (!/^[\w-]{1,50}$/.test(schema))
      throw refusal(
        "The schema's name must be up to 50 letters, digits, dashes and underscores: set ?schema= in DATABASE_URL",
      );
    await assertHidesNoStore(client, schema, found.storeSchema);
    // With a queue of its own, each schema is a store apart, and its owner needs no right on the database.
    const queueSchema = schema === "public" ? "pgboss" : schema;
    await createSchemas(client, schema, queueSchema, found);

    // A pooler makes up the process id that it gives a client.
    const pooled = found.pid !== (client as pg.Client & { processID?: number }).processID;
    const needsPath = (await survey(client)).defaultSchema !== schema;
    if (pooled && needsPath && schema !== found.storeSchema) {
      throw refusal(
        `A connection pooler does not keep the schema ${schema} from one statement to the next: run ALTER ROLE ${found.role} IN DATABASE ${found.database} SET search_path = ${pg.escapeIdentifier(schema)}, and have the pooler reconnect`,
      );
    }
    return {
      config,
      schema,
      queueSchema,
      sessionSettings: {
        ...SESSION_SETTINGS,
        ...(needsPath && !pooled && { search_path: pg.escapeIdentifier(schema) }),
      },
      deliversNotifications: !pooled || (await hearsNotification(client, config)),
    };
  });
}

interface Survey {
  pid: number;
  /** Quoted for SQL where they need it. */
  role: string;
  database: string;
  defaultSchema: string | null;
  /** That of the store on the search path, if there is one. */
  storeSchema: string | null;
}

async function survey(client: pg.Client): Promise<Survey> {
  const { rows } = await client.query<Survey>(
    `SELECT pg_backend_pid() AS pid, quote_ident(current_user) AS role, quote_ident(current_database()) AS database,
       current_schema() AS "defaultSchema",
       (SELECT nspname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE c.oid = to_regclass('solve_batches')) AS "storeSchema"`,
  );
  return rows[0];
}

/** Release 1.0.0 ignored `?schema=`. Heeding it now must not put an empty store in the place of the one that it made. */
async function assertHidesNoStore(
  client: pg.Client,
  schema: string,
  storeSchema: string | null,
): Promise<void> {
  if (storeSchema === null || storeSchema === schema || (await hasStore(client, schema))) return;
  const { rowCount } = await client.query("SELECT FROM _prisma_migrations WHERE migration_name LIKE '0002%'");
  if (rowCount !== 0) return;
  throw refusal(
    `DATABASE_URL names the schema ${schema}, but Windfall 1.0.0 ignored that and kept its data in ${storeSchema}: take schema= out of the URL`,
  );
}

async function hasStore(client: pg.Client, schema: string): Promise<boolean> {
  const sql = "SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'solve_batches'";
  return (await client.query(sql, [schema])).rowCount === 1;
}

async function createSchemas(
  client: pg.Client,
  schema: string,
  queueSchema: string,
  { role, database }: Survey,
): Promise<void> {
  await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
  await client.query("SELECT pg_advisory_xact_lock($1)", [LOCKS.migration]);
  const { rows } = await client.query<{ name: string; missing: boolean; allowed: boolean }>(
    `SELECT quote_ident(name) AS name, oid IS NULL AS missing,
       CASE WHEN oid IS NULL THEN has_database_privilege(current_database(), 'CREATE')
            ELSE has_schema_privilege(oid, 'USAGE') AND ($2 OR has_schema_privilege(oid, 'CREATE')) END AS allowed
     FROM unnest($1::text[]) AS name LEFT JOIN pg_namespace ON nspname = name`,
    [[...new Set([schema, queueSchema])], await hasStore(client, schema)],
  );
  const grants = rows
    .filter(({ allowed }) => !allowed)
    .map(({ name, missing }) =>
      missing
        ? `CREATE SCHEMA ${name} AUTHORIZATION ${role};`
        : `GRANT USAGE, CREATE ON SCHEMA ${name} TO ${role};`,
    );
  if (grants.length > 0) {
    throw refusal(
      `The role ${role} may not create Windfall's tables. As the owner of the database ${database}, run: ${grants.join(" ")}`,
    );
  }
  for (const { name, missing } of rows) if (missing) await client.query(`CREATE SCHEMA ${name}`);
  await client.query("COMMIT");
}

async function hearsNotification(listener: pg.Client, config: pg.ClientConfig): Promise<boolean> {
  const channel = `windfall_probe_${process.pid}_${Date.now()}`;
  await listener.query(`LISTEN ${channel}`);
  const patience = new AbortController();
  const heard = once(listener, "notification", { signal: patience.signal }).then(
    () => true,
    () => false,
  );
  await connectOnce(config, (sender) => sender.query(`NOTIFY ${channel}`));
  const timer = setTimeout(() => patience.abort(), NOTIFICATION_PATIENCE_MS);
  return heard.finally(() => clearTimeout(timer));
}

function refusal(message: string): UserError {
  return new UserError(message, { code: "UNAVAILABLE" });
}

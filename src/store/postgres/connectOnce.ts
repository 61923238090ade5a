import pg from "pg";
import { UserError } from "../../userError.ts";

export const CONNECT_TIMEOUT_MS = 10_000;

const REMEDIES: [RegExp, string][] = [
  [/does not support SSL/, "turn TLS on in the server, or use sslmode=disable"],
  [
    /certificate|altnames/i,
    "name the server's CA with sslrootcert=FILE, or use sslmode=require to encrypt without checking",
  ],
  [
    /no encryption|SSL off|SSL required/i,
    "add sslmode=require to DATABASE_URL, or allow this client in pg_hba.conf",
  ],
  [/password|role .* does not exist/i, "check the user and password in DATABASE_URL"],
  [/database .* does not exist/, "create it, or name another in DATABASE_URL"],
  [/unsupported startup parameter/, "take that parameter out of DATABASE_URL, as the pooler refuses it"],
];

/** Runs `work` on a connection of its own. A failure to connect is one line, without the password. */
export async function connectOnce<T>(
  config: pg.ClientConfig,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client({ connectionTimeoutMillis: CONNECT_TIMEOUT_MS, ...config });
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on("error", () => {});
  try {
    await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
      const remedy = REMEDIES.find(([cause]) => cause.test(message))?.[1];
      throw new UserError(
        `Cannot reach the database at ${client.host}:${client.port}: ${message || code}${remedy ? `; ${remedy}` : ""}`,
        { code: "UNAVAILABLE" },
      );
    });
    return await work(client);
  } finally {
    // Closing rolls back whatever was not committed.
    await client.end();
  }
}

import type pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";
import { UserError } from "../../userError.ts";

export interface DatabaseUrl {
  config: pg.ClientConfig;
  schema: string | undefined;
  /** Whether `sslmode` lets the connection go without TLS if the server has none. */
  tlsIsOptional: boolean;
}

const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "no-verify"];

/** `sslmode` means what it does to libpq, and `schema` what it does to Prisma. */
export function readDatabaseUrl(url: string): DatabaseUrl {
  // The driver reads any other text as a database on a host named "base".
  if (!/^postgres(ql)?:\/\//.test(url)) throw refusal("must start with postgres:// or postgresql://");
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  const sslMode = query.getAll("sslmode").at(-1) || undefined;
  if (sslMode !== undefined && !SSL_MODES.includes(sslMode))
    throw refusal(`has an unknown sslmode: use one of ${SSL_MODES.join(", ")}`);
  const tlsIsOptional = sslMode === "allow" || sslMode === "prefer";
  const hasOwnCa = Boolean(query.get("sslrootcert"));

  let config: pg.ClientConfig;
  try {
    // The parser is left to read the certificates. It has meanings of its own for the other modes, and warns of them.
    const strict =
      sslMode === undefined || sslMode === "disable" ? url : `${url.split("#")[0]}&sslmode=verify-full`;
    config = { ...toClientConfig(parse(strict)) };
  } catch (error) {
    const { path, message } = error as NodeJS.ErrnoException;
    throw refusal(
      path
        ? `names a file that cannot be read: ${message}`
        : "is not a valid URL: percent-encode any @, /, # or ? in the password",
    );
  }
  if (typeof config.ssl === "object" && sslMode !== undefined && sslMode !== "verify-full") {
    if (hasOwnCa && sslMode !== "no-verify") config.ssl.checkServerIdentity = () => undefined;
    else if (sslMode !== "verify-ca") config.ssl.rejectUnauthorized = false;
  }
  return { config, schema: query.get("schema") || undefined, tlsIsOptional };
}

function refusal(problem: string): UserError {
  return UserError.about("DATABASE_URL", problem);
}

import { UserError } from "../../userError.ts";

/** A state of the database that is no fault of the request, so that the same request may work later. */
export type Outage = "unreachable" | "out of disk space" | "read-only";

interface DriverError {
  code?: unknown;
  originalCode?: unknown;
  message?: unknown;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
}

// Node's codes, Postgres's SQLSTATEs and Prisma's codes; then the words of errors that have no code.
const SIGNS: [Outage, RegExp, RegExp][] = [
  ["out of disk space", /^53100$/, /could not .*(No space left on device|quota exceeded)/],
  ["read-only", /^25006$/, /could not .*Read-only file system/],
  [
    "unreachable",
    /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|08|57P0|25P03|53300|P100[1278]|P1017|P2037)/,
    /Connection terminated|connection error|when trying to connect|database system is|terminating connection|Query read timeout/,
  ],
];

/** Prisma wraps the driver's error once or twice, so this looks inside. */
export function outageOf(error: unknown): Outage | undefined {
  if (typeof error !== "object" || error === null || error instanceof UserError) return undefined;
  const { code, originalCode, message, cause, meta } = error as DriverError;
  const sign = SIGNS.find(
    ([, codes, words]) => codes.test(String(originalCode ?? code)) || words.test(String(message)),
  );
  return sign?.[0] ?? outageOf(meta?.driverAdapterError ?? cause);
}

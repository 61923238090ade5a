import type { Logger } from "pino";
import { outageOf } from "../../store/postgres/outage.ts";
import { UserError, type UserErrorCode, type UserErrorDetails } from "../../userError.ts";

export interface PublicError {
  message: string;
  extensions: Omit<UserErrorDetails, "code"> & { code: UserErrorCode | "INTERNAL_SERVER_ERROR" };
}

/** What a caller may be told of an error: never a stack, SQL or a path. The rest goes to the log. */
export function publicError(error: unknown, log: Logger): PublicError {
  if (error instanceof UserError) return { message: error.message, extensions: error.details };
  const outage = outageOf(error);
  if (outage)
    return { message: `The database is ${outage}; try again shortly`, extensions: { code: "UNAVAILABLE" } };
  log.error({ err: error }, "a request failed");
  return {
    message: "Internal error; the server's log has the cause",
    extensions: { code: "INTERNAL_SERVER_ERROR" },
  };
}

import { UserError } from "../../userError.ts";

interface DatabaseError {
  code?: unknown;
  message?: unknown;
}

const LOST_CONNECTION =
  /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|08|57P0|53300|P100[1278]|P1017|P2037)/;

/** Whether an error means that the database is away, so that the same request may work later. */
export function isDatabaseDown(error: unknown): boolean {
  const { code, message } = (error ?? {}) as DatabaseError;
  return (
    LOST_CONNECTION.test(String(code)) ||
    /Connection terminated|connection error|when trying to connect|database system is|terminating connection/.test(
      String(message),
    )
  );
}

export function isDuplicate(error: unknown): boolean {
  return (error as DatabaseError).code === "P2002";
}

/** A `catch` handler for a write that refers to `what`, which was there when it was checked. */
export function deletedMeanwhile(what: string): (error: unknown) => never {
  return (error) => {
    const { code } = error as DatabaseError;
    if (code !== "P2003" && code !== "P2025") throw error;
    throw new UserError(`${what} has just been deleted`, { code: "NOT_FOUND" });
  };
}

import { UserError } from "../../userError.ts";

interface DatabaseError {
  code?: unknown;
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

import { UserError } from "../../userError.ts";

export function cannotStart(cause: string): UserError {
  return new UserError(
    `Cannot start the embedded Postgres: ${cause}. To use another Postgres, set DATABASE_URL.`,
    { code: "UNAVAILABLE" },
  );
}

/** The line of a Postgres program's output that says why it gave up. */
export function causeIn(output: string): string {
  const fatal = [...output.matchAll(/(?:FATAL|PANIC|error): +(.*)/g)].at(0)?.[1];
  return fatal ?? (output.trim().split("\n").at(-1) || "it ended without a message");
}

import { UserError, type UserErrorDetails } from "../../userError.ts";

/** A fault at a line of a file. */
export function fileError(line: number, message: string, details: UserErrorDetails = {}): UserError {
  return new UserError(`Line ${line}: ${message}`, { ...details, line });
}

/** A file that is past one of a reader's fixed limits. */
export function tooLarge(message: string, field?: string): UserError {
  return new UserError(message, { code: "LIMIT_EXCEEDED", ...(field && { field }) });
}

/** A piece of a file as a message shows it: quoted, short and on one line. */
export function excerpt(text: string): string {
  const flat = text
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return `"${flat.length > 60 ? `${flat.slice(0, 60)}…` : flat}"`.replace(/\p{Cs}/gu, "\ufffd");
}

export type UserErrorCode =
  | "BAD_USER_INPUT"
  | "AMBIGUOUS_INPUT"
  | "INFEASIBLE"
  | "NOT_FOUND"
  | "IN_USE"
  | "CONFLICT"
  | "LIMIT_EXCEEDED"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "UNAVAILABLE";

export interface UserErrorDetails {
  /** BAD_USER_INPUT by default. */
  code?: UserErrorCode;
  /** The input at fault, or the option that settles an ambiguity: `farms[1].bus`, `speedColumn`. */
  field?: string;
  /** The line of the file at fault, from 1. */
  line?: number;
  /** The values of `field` that would settle an ambiguity. */
  choices?: string[];
}

/**
 * A fault that the user can mend. Its message is one line that stands alone and is shown as it is;
 * the message of any other error stays in the log.
 */
export class UserError extends Error {
  override readonly name = "UserError";
  readonly details: UserErrorDetails & { code: UserErrorCode };

  constructor(message: string, details: UserErrorDetails = {}) {
    super(message);
    this.details = { ...details, code: details.code ?? "BAD_USER_INPUT" };
  }

  /** A bad value: the message reads on from the field's name. */
  static about(field: string, message: string): UserError {
    return new UserError(`${field} ${message}`, { field });
  }

  static notFound(noun: string, id: string, field: string): UserError {
    return new UserError(`${field}: there is no ${noun} ${JSON.stringify(id.slice(0, 200))}`, {
      code: "NOT_FOUND",
      field,
    });
  }
}

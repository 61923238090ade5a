import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { publicError } from "./publicError.ts";

const MAX_MESSAGE_LENGTH = 2000;

/** GraphQL's own errors pass as they are; those that a resolver threw pass only as far as a caller may know them. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  const thrown = error instanceof GraphQLError ? (error.originalError ?? error) : error;
  const shown = thrown instanceof GraphQLError ? formatted : { ...formatted, ...publicError(thrown, log) };
  // An error may quote a value, and that of a variable may be a whole file.
  const { message } = shown;
  if (message.length <= MAX_MESSAGE_LENGTH) return shown;
  return {
    ...shown,
    message: `${message.slice(0, MAX_MESSAGE_LENGTH / 2)}…${message.slice(-MAX_MESSAGE_LENGTH / 2)}`,
  };
}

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
  if (!(thrown instanceof GraphQLError)) return { ...formatted, ...publicError(thrown, log) };
  // An error about a variable quotes its value, which may be a whole file.
  const { message } = formatted;
  if (message.length <= MAX_MESSAGE_LENGTH) return formatted;
  return {
    ...formatted,
    message: `${message.slice(0, MAX_MESSAGE_LENGTH / 2)}…${message.slice(-MAX_MESSAGE_LENGTH / 2)}`,
  };
}

import { UserError } from "../../src/userError.ts";

/** The message and details of the UserError that a call throws. */
export function refusal(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (error instanceof UserError) return { message: error.message, ...error.details };
    throw error;
  }
  throw new Error("The input was accepted");
}

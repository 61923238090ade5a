import { UserError, type UserErrorDetails } from "../../userError.ts";

/** A thread's functions by name. Their arguments and results cross by structured clone. */
export type Tasks = Record<string, (input: never) => unknown>;

export interface TaskCall {
  name: string;
  input: unknown;
}

/** A UserError crosses as data, as cloning would lose its class and details. */
export type TaskReply = { value: unknown } | { refusal: { message: string; details: UserErrorDetails } };

/** The default export of a thread's module. */
export function serveTasks(tasks: Tasks): (call: TaskCall) => Promise<TaskReply> {
  return async ({ name, input }) => {
    try {
      return { value: await tasks[name](input as never) };
    } catch (error) {
      if (error instanceof UserError) return { refusal: { message: error.message, details: error.details } };
      throw error;
    }
  };
}

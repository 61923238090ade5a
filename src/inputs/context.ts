import type { Store } from "../store/connection/store.ts";
import type { Limits } from "./checks/limits.ts";
import type { InputTasks } from "./tasks/inputTasks.ts";

/** What this layer needs of the process. */
export interface InputContext {
  store: Store;
  limits: Limits;
  /** Reading and fitting happen off the serving thread. */
  requestThreads: {
    run<Name extends keyof InputTasks>(
      name: Name,
      input: Parameters<InputTasks[Name]>[0],
    ): Promise<Awaited<ReturnType<InputTasks[Name]>>>;
  };
}

import highsModule, { type Highs, type Model } from "highs";

// The package's types describe its CommonJS build; as a module, its default export is the loader itself.
const loadHighs = highsModule as unknown as typeof highsModule.default;

const KEPT_BYTES = 64 * 2 ** 20;

let shared: Promise<Highs> | undefined;

/** One WebAssembly instance serves all the solvers of a thread. */
export function highsRuntime(): Promise<Highs> {
  shared ??= loadHighs();
  return shared;
}

/** WebAssembly memory never shrinks, so an instance that has grown is left to the garbage collector. */
export function releaseHighsRuntime(highs: Highs): void {
  if (highs.memoryBytes > KEPT_BYTES) shared = undefined;
}

/** The model's status after a run. One that HiGHS gives up on throws; here it is one more status that is not optimal. */
export function runModel(highs: Highs, model: Model, callbacks?: Parameters<Model["run"]>[0]): number {
  try {
    return model.run(callbacks).modelStatus;
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return highs.constants.modelStatus.solveError;
    throw error;
  }
}

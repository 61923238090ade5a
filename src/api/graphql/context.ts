import type DataLoader from "dataloader";
import type { Runtime } from "../../runs/engine/runtime.ts";
import type { Access } from "../process/settings.ts";

/** One for each operation. */
export interface Context {
  runtime: Runtime;
  access: Access;
  /** See `chargeValues`. */
  chargedValues?: number;
  /** Made when first needed, so that a lookup pays for none. */
  loaders?: Map<object, Map<string, DataLoader<string, unknown>>>;
}

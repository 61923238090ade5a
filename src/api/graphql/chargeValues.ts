import { assertWithin } from "../../studies/limits.ts";
import type { Context } from "../context.ts";

const charged = new WeakMap<Context, number>();

/**
 * For a field whose arguments set the size of its answer. Under a list or many aliases it is asked for many times,
 * so its values count towards the cost of the whole operation.
 */
export function chargeValues(context: Context, count: number, field: string): void {
  const total = (charged.get(context) ?? 0) + Math.max(0, count);
  charged.set(context, total);
  assertWithin(context.runtime.limits, "queryCost", total, "The query would list # values or more", field);
}

import DataLoader from "dataloader";
import type { Store } from "../../store/connection/store.ts";
import { UserError } from "../../userError.ts";
import type { Context } from "./context.ts";

export type Loader<Value, Args extends unknown[] = []> = (
  context: Context,
  id: string,
  ...args: Args
) => Promise<Value>;

/**
 * A loader that gathers the ids asked for together, with the same arguments, into one call of `load`.
 * Only what never changes is cached: a context lasts through a whole subscription, or a run of mutations.
 */
export function defineLoader<Value, Args extends unknown[] = []>(
  load: (store: Store, ids: string[], ...args: Args) => Promise<Value[]>,
  { immutable = false } = {},
): Loader<Value, Args> {
  return (context, id, ...args) => {
    context.loaders ??= new Map();
    const byArgs = context.loaders.get(load) ?? new Map();
    context.loaders.set(load, byArgs);
    const key = JSON.stringify(args);
    if (!byArgs.has(key)) {
      const batch = async (ids: readonly string[]): Promise<Value[]> => {
        const distinct = [...new Set(ids)];
        const values = await load(context.runtime.store, distinct, ...args);
        const byId = new Map(distinct.map((each, i) => [each, values[i]]));
        return ids.map((each) => byId.get(each) as Value);
      };
      byArgs.set(key, new DataLoader(batch, { cache: immutable }));
    }
    return byArgs.get(key).load(id);
  };
}

/** A loader of rows by id, from a function that returns those that exist, in any order. */
export function defineRowLoader<Row extends { id: string }>(
  find: (store: Store, ids: string[]) => Promise<Row[]>,
  options?: { immutable: boolean },
): Loader<Row | undefined> {
  return defineLoader(async (store, ids) => {
    const byId = new Map((await find(store, ids)).map((row) => [row.id, row]));
    return ids.map((id) => byId.get(id));
  }, options);
}

/** For a row that a foreign key vouches for, and so is missing only if its owner was deleted during the request. */
export async function required<Row>(row: Promise<Row | undefined>): Promise<Row> {
  const found = await row;
  if (found === undefined) throw new UserError("The object has just been deleted", { code: "NOT_FOUND" });
  return found;
}

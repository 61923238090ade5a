import { assertWithin } from "../../inputs/checks/limits.ts";
import { isId } from "../../store/connection/ids.ts";
import {
  type ChildList,
  countChildren,
  type PageRequest,
  pageChildIds,
} from "../../store/connection/page.ts";
import { UserError } from "../../userError.ts";
import type { PageInfo } from "../generated/resolvers.ts";
import { chargeValues } from "./chargeValues.ts";
import type { Context } from "./context.ts";
import { defineLoader, type Loader } from "./defineLoader.ts";

export const DEFAULT_PAGE_SIZE = 50;

export interface PageArgs {
  first?: number | null;
  after?: string | null;
}

/** GraphQL's default resolver calls each of these only if its field is asked for. */
export interface Connection<Node> {
  edges(): Promise<{ cursor: string; node: Node }[]>;
  nodes(): Promise<Node[]>;
  pageInfo(): Promise<PageInfo>;
  totalCount(): Promise<number>;
}

export interface List<Node, Key> {
  /** A cursor is good for the lists of this name alone. */
  name: string;
  /** What an item counts for in the cost of an operation; 1 by default. */
  weight?: number;
  keyOf(node: Node): Key;
  isKey(value: unknown): boolean;
  fetch(page: PageRequest<Key>): Promise<Node[]>;
  count(): Promise<number>;
}

export function connection<Node, Key>(
  context: Context,
  args: PageArgs,
  list: List<Node, Key>,
): Connection<Node> {
  const first = args.first ?? DEFAULT_PAGE_SIZE;
  if (first < 0) throw UserError.about("first", `must be 0 or more, not ${first}`);
  assertWithin(context.runtime.limits, "pageSize", first, "first is #", "first");
  const after = args.after == null ? undefined : readCursor(args.after, list);
  const cursorOf = (node: Node): string =>
    Buffer.from(JSON.stringify([list.name, list.keyOf(node)])).toString("base64url");

  // One row beyond the page tells whether another follows.
  const fetchPage = async (): Promise<Node[]> => {
    chargeValues(context, first * (list.weight ?? 1), "first");
    return list.fetch({ limit: first + 1, after });
  };
  let fetched: Promise<Node[]> | undefined;
  const fetchOnce = (): Promise<Node[]> => {
    fetched ??= fetchPage();
    return fetched;
  };
  const nodes = async (): Promise<Node[]> => (await fetchOnce()).slice(0, first);
  return {
    nodes,
    edges: async () => (await nodes()).map((node) => ({ cursor: cursorOf(node), node })),
    async pageInfo(): Promise<PageInfo> {
      const page = await nodes();
      const [startCursor, endCursor] = page.length > 0 ? [page[0], page[page.length - 1]].map(cursorOf) : [];
      return {
        hasNextPage: (await fetchOnce()).length > first,
        hasPreviousPage: after !== undefined,
        startCursor,
        endCursor,
      };
    },
    totalCount: list.count,
  };
}

/** The part of a list that pages by id. */
export const BY_ID = {
  keyOf: ({ id }: { id: string }): string => id,
  isKey: (value: unknown): boolean => typeof value === "string" && isId(value),
};

export function isPosition(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31;
}

const loadChildIds = defineLoader((store, ids, list: ChildList, page: PageRequest) =>
  pageChildIds(store, list, ids, page),
);
const loadChildCount = defineLoader((store, ids, list: ChildList) => countChildren(store, list, ids));

/** A list under an object. The same list of many objects takes no more statements than one object's. */
export function childConnection<Node extends { id: string }>(
  context: Context,
  args: PageArgs,
  [list, parentId]: [ChildList, string],
  load: Loader<Node | undefined>,
): Connection<Node> {
  return connection<Node, string>(context, args, {
    name: list,
    ...BY_ID,
    async fetch(page: PageRequest): Promise<Node[]> {
      const ids = await loadChildIds(context, parentId, list, page);
      return (await Promise.all(ids.map((id) => load(context, id)))).filter((node) => node !== undefined);
    },
    count: () => loadChildCount(context, parentId, list),
  });
}

function readCursor<Node, Key>(cursor: string, list: List<Node, Key>): Key {
  try {
    const [name, key] = JSON.parse(Buffer.from(cursor, "base64url").toString());
    if (name === list.name && list.isKey(key)) return key;
  } catch {
    // Refused below, like any other text that is no cursor.
  }
  throw UserError.about("after", "is not a cursor of this list in this order");
}

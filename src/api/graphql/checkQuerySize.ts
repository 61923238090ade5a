import { type DocumentNode, type FieldNode, GraphQLError, Kind, parse, type SelectionSetNode } from "graphql";
import { LRUCache } from "lru-cache";
import { assertWithin, type Limits, limitError } from "../../inputs/checks/limits.ts";
import { DEFAULT_PAGE_SIZE } from "./connection.ts";

interface Size {
  depth: number;
  fields: number;
  aliases: number;
  /** Fields, each counted once for every item of the pages around it. */
  cost: number;
}

export type CheckQuerySize = (query: string, variables: unknown) => void;

const MAX_TOKENS = 1_000_000;
const MAX_CACHED_QUERY_LENGTH = 20_000;
const NOTHING: Size = { depth: 0, fields: 0, aliases: 0, cost: 0 };

/**
 * Refuses a query that is too large. This is not a validation rule, because validation itself takes quadratic time in
 * the number of fields, and because a page's size may come from a variable. Other faults are left to GraphQL.
 */
export function createQuerySizeCheck(limits: Limits): CheckQuerySize {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: 50 * MAX_CACHED_QUERY_LENGTH,
    maxEntrySize: MAX_CACHED_QUERY_LENGTH,
    sizeCalculation: (_, query) => query.length,
  });
  return (query, variables) => {
    let size: Size;
    try {
      const cached = documents.get(query);
      const document = cached ?? parse(query, PARSE_OPTIONS);
      if (!cached) documents.set(query, document);
      size = measure(document, Object(variables));
    } catch (error) {
      if (error instanceof GraphQLError) return;
      throw error instanceof RangeError
        ? limitError(limits, "queryDepth", "The query is nested too deeply to read")
        : error;
    }
    assertWithin(limits, "queryDepth", size.depth, "The query is # levels deep");
    assertWithin(limits, "queryAliases", size.aliases, "The query has # aliases");
    assertWithin(limits, "queryFields", size.fields, "The query has # fields");
    assertWithin(limits, "queryCost", size.cost, "The query's cost, its fields times their page sizes, is #");
  };
}

export const PARSE_OPTIONS = { maxTokens: MAX_TOKENS };

/** Over all operations, with fragments expanded, and unused ones counted too, as validation reads them all. */
function measure({ definitions }: DocumentNode, variables: Record<string, unknown>): Size {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const fragmentsByName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
  const sizes = new Map<SelectionSetNode, Size>();

  function pageSize(field: FieldNode): number {
    const first = field.arguments?.find(({ name }) => name.value === "first")?.value;
    if (first?.kind !== Kind.VARIABLE)
      return first?.kind === Kind.INT ? Number(first.value) : DEFAULT_PAGE_SIZE;
    const given = variables[first.name.value];
    if (typeof given === "number") return given;
    const declared = operations.flatMap((operation) => operation.variableDefinitions ?? []);
    return declared.reduce(
      (most, { variable, defaultValue }) =>
        variable.name.value === first.name.value && defaultValue?.kind === Kind.INT
          ? Math.max(most, Number(defaultValue.value))
          : most,
      DEFAULT_PAGE_SIZE,
    );
  }

  // The part of a selection's cost that lies under `nodes` or `edges`, which the enclosing field's page size multiplies.
  const itemCosts = new Map<SelectionSetNode | undefined, number>();

  function ofSelections(set: SelectionSetNode | undefined): Size {
    if (!set) return NOTHING;
    const known = sizes.get(set);
    if (known) return known;
    // A cycle of fragments ends here, and is refused by validation.
    sizes.set(set, NOTHING);
    let total = NOTHING;
    let itemCost = 0;
    for (const selection of set.selections) {
      const inner =
        selection.kind === Kind.FRAGMENT_SPREAD
          ? fragmentsByName.get(selection.name.value)?.selectionSet
          : selection.selectionSet;
      const { depth, fields, aliases, cost } = ofSelections(inner);
      const innerItemCost = itemCosts.get(inner) ?? 0;
      if (selection.kind === Kind.FIELD) {
        const own = 1 + cost + (innerItemCost > 0 ? innerItemCost * Math.max(0, pageSize(selection) - 1) : 0);
        if (selection.name.value === "nodes" || selection.name.value === "edges") itemCost += own;
        total = add(total, {
          depth: depth + 1,
          fields: fields + 1,
          aliases: aliases + (selection.alias ? 1 : 0),
          cost: own,
        });
      } else {
        itemCost += innerItemCost;
        total = add(total, { depth, fields: Math.max(1, fields), aliases, cost });
      }
    }
    itemCosts.set(set, itemCost);
    sizes.set(set, total);
    return total;
  }

  let total = NOTHING;
  for (const { selectionSet } of [...operations, ...fragments]) {
    if (!sizes.has(selectionSet)) total = add(total, ofSelections(selectionSet));
  }
  return total;
}

function add(a: Size, b: Size): Size {
  return {
    depth: Math.max(a.depth, b.depth),
    fields: a.fields + b.fields,
    aliases: a.aliases + b.aliases,
    cost: a.cost + b.cost,
  };
}

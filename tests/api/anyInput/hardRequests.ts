import { readFileSync } from "node:fs";
import {
  buildSchema,
  type GraphQLField,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import type { Examples } from "./examples.ts";

export const schema = buildSchema(readFileSync("schema.graphql", "utf8"));

export interface Request {
  /** The input that is hard, as `Type.field` or `Type.field.argument`, and its value in a few words. */
  input: string;
  value: string;
  query: string;
  variables: object;
}

export const LONG_TEXT = "a long text";
export const LONG_LIST = "a long list";
/** Each is past every limit of its kind but those on files and lookups. */
const [LONG_TEXT_LENGTH, LONG_LIST_LENGTH] = [100_001, 10_001];

const TEXTS = ["", "__proto__", "a\nb'\"#", "\0"];
/** The first of each is also what stands in for a value that is needed and has no example. */
const SCALARS: Record<string, unknown[]> = {
  Int: [1, 0, -1, 2 ** 31 - 1, -(2 ** 31)],
  Float: [0.5, 0, -1, 1e308, -1e308, 1e-320],
  Boolean: [true, false],
  String: ["a", ...TEXTS],
  ID: ["00000000-0000-7000-8000-000000000000", ...TEXTS],
  Date: ["2021-01-01", "0001-01-01", "9999-12-31"],
  DateTime: ["2021-01-01T00:00:00Z", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z"],
};

interface Variant {
  input: string;
  value: string;
  with: unknown;
}
type Member = { name: string; type: GraphQLInputType };

function plainValue(type: GraphQLInputType): unknown {
  const inner = getNullableType(type);
  if (isListType(inner)) return [plainValue(inner.ofType)];
  if (isEnumType(inner)) return inner.getValues()[0].name;
  if (!isInputObjectType(inner)) return SCALARS[inner.name][0];
  const fields = Object.values(inner.getFields());
  return inner.isOneOf ? { [fields[0].name]: plainValue(fields[0].type) } : plainMembers(fields);
}

const plainMembers = (members: readonly Member[]) =>
  Object.fromEntries(
    members.filter(({ type }) => isNonNullType(type)).map(({ name, type }) => [name, plainValue(type)]),
  );

/** `given`, with one part of it at a time made hard. Each input is tried in the first place where it has an example. */
function* variantsOf(
  input: string,
  type: GraphQLInputType,
  given: unknown,
  seen: Set<string>,
): Generator<Variant> {
  const inner = getNullableType(type);
  if (isInputObjectType(inner)) {
    if (given) yield* memberVariants(inner.name, Object.values(inner.getFields()), given, seen);
  } else if (isListType(inner)) {
    const [first, ...rest] = (given ?? []) as unknown[];
    const item = first ?? plainValue(inner.ofType);
    yield { input, value: "[]", with: [] };
    // An item that holds a file would make the request too large, which has a limit of its own.
    const small = JSON.stringify(item).length < 500 ? item : plainValue(inner.ofType);
    yield { input, value: LONG_LIST, with: new Array(LONG_LIST_LENGTH).fill(small) };
    for (const variant of variantsOf(input, inner.ofType, first, seen))
      yield { ...variant, with: [variant.with, ...rest] };
  } else {
    const values = isEnumType(inner) ? inner.getValues().map(({ name }) => name) : SCALARS[inner.name];
    for (const value of values) yield { input, value: JSON.stringify(value), with: value };
    if (["String", "ID"].includes(inner.name))
      yield { input, value: LONG_TEXT, with: "x".repeat(LONG_TEXT_LENGTH) };
  }
}

function* memberVariants(
  owner: string,
  members: readonly Member[],
  given: object,
  seen: Set<string>,
): Generator<Variant> {
  const isOneOf = Object(schema.getType(owner)).isOneOf;
  for (const { name, type } of members) {
    const [input, own] = [`${owner}.${name}`, (given as Record<string, unknown>)[name]];
    const isNew = !seen.has(input);
    if (own !== undefined || !isInputObjectType(getNamedType(type))) seen.add(input);
    for (const variant of variantsOf(input, type, own, seen))
      if (isNew || variant.input !== input)
        yield { ...variant, with: { ...(isOneOf ? {} : given), [name]: variant.with } };
  }
  seen.add(owner);
}

/** Every field that takes arguments, but subscriptions, which take only an id. */
export const fieldsWithArguments = Object.values(schema.getTypeMap())
  .filter((type) => isObjectType(type))
  .filter(({ name }) => !name.startsWith("__") && name !== "Subscription")
  .flatMap((type) => Object.values(type.getFields()).map((field) => ({ owner: type.name, field })))
  .filter(({ field }) => field.args.length > 0);

function queryOf(
  owner: string,
  { name, args, type }: GraphQLField<unknown, unknown>,
  places: Examples["places"],
) {
  const result = getNamedType(type);
  const leaves = isObjectType(result)
    ? Object.values(result.getFields()).filter(
        (field) => isLeafType(getNamedType(field.type)) && !field.args.length,
      )
    : [];
  const selection = isLeafType(result) ? "" : `{ __typename ${leaves.map((leaf) => leaf.name).join(" ")} }`;
  const call = `${name}(${args.map((arg) => `${arg.name}: $${arg.name}`)}) ${selection}`;
  const head = `${owner === "Mutation" ? "mutation" : "query"} (${args.map((arg) => `$${arg.name}: ${arg.type}`)})`;
  return `${head} { ${(places[owner] ?? "@").replace("@", () => call)} }`;
}

/** The examples as they are, and the requests that each have one hard value. `seen` names the input types that they reach. */
export function requestsOf({ places, accepted }: Examples) {
  const seen = new Set<string>();
  const [examples, hard]: Request[][] = [[], []];
  for (const { owner, field } of fieldsWithArguments) {
    const [input, query] = [`${owner}.${field.name}`, queryOf(owner, field, places)];
    const given = accepted.filter(([name]) => name === input).map(([, args]) => args);
    examples.push(...given.map((variables) => ({ input, value: "its example", query, variables })));
    for (const args of given.length > 0 ? given : [plainMembers(field.args)])
      for (const variant of memberVariants(input, field.args, args, seen))
        hard.push({ input: variant.input, value: variant.value, query, variables: variant.with as object });
  }
  return { examples, hard, seen };
}

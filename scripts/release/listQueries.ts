import { readFileSync } from "node:fs";
import { buildSchema, type GraphQLNamedType, getNamedType, isObjectType } from "graphql";
import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";
import { selectAll } from "./selectAll.ts";

interface Subjects {
  /** Lists of studies to compare. The first of each is dispatched too. */
  studyIds: string[][];
  backtestIds: string[];
}

const MOST_OBJECTS = 50;
const XI = [1.5, -1, 0.5, 2];

/** Operations that read back all that is stored: every field of every list, lookups, comparisons and dispatches. */
export async function listQueries(
  api: GraphqlClient,
  { studyIds, backtestIds }: Subjects,
): Promise<string[]> {
  const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
  const all = (type: string): string => selectAll(schema, schema.getType(type) as GraphQLNamedType);
  const queries = ["{ tags }"];
  for (const { name, type } of Object.values(schema.getQueryType()?.getFields() ?? {})) {
    const page = getNamedType(type);
    if (!isObjectType(page) || !page.getFields().nodes) continue;
    const { totalCount } = (await api.data(`{ ${name} { totalCount } }`))[name];
    if (totalCount < 1 || totalCount > MOST_OBJECTS) throw new Error(`The dump has ${totalCount} ${name}.`);
    const item = getNamedType(page.getFields().nodes.type).name;
    queries.push(`{ ${name}(first: ${totalCount}) { totalCount nodes ${all(item)} } }`);
  }
  for (const ids of studyIds) {
    queries.push(
      `{ compareStudies(ids: ${JSON.stringify(ids)}) ${all("StudyComparison")} }`,
      `mutation { solveStudyDispatch(studyId: "${ids[0]}") ${all("Dispatch")} }`,
    );
  }
  const [a, b] = backtestIds;
  queries.push(`{ compareBacktests(a: "${a}", b: "${b}") ${all("BacktestComparison")} }`);
  return [...queries, await lookups(api)];
}

/** Each surrogate at the origin, near it and far out, by its alias where it has one. */
async function lookups(api: GraphqlClient): Promise<string> {
  const { surrogates } = await api.data(`{ surrogates(first: ${MOST_OBJECTS}) { nodes {
    __typename id aliases dimension study { scenarios(first: 1) { nodes { availableMw } } } } } }`);
  const fields: string[] = [];
  for (const { __typename, id, aliases, dimension, study } of surrogates.nodes) {
    const points = [0, 1, 6].map((scale) =>
      Array.from({ length: dimension }, (_, i) => scale * XI[i % XI.length]),
    );
    const calls = (suffix: string, at: unknown): string =>
      ["evaluate", "gradient", "extrapolates"]
        .map((call) => `${call}${suffix}(points: ${JSON.stringify(at)})`)
        .join(" ");
    const inMw =
      __typename === "CutsSurrogate" && dimension > 0
        ? calls("Mw", [study.scenarios.nodes[0].availableMw])
        : "";
    fields.push(
      `s${fields.length}: surrogate(id: "${aliases[0] ?? id}") { id ${calls("", points)} ${inMw} }`,
    );
  }
  return `{ ${fields.join(" ")} }`;
}

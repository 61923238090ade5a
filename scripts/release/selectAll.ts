import {
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from "graphql";

/** By an argument's name and type. A field that needs any other is left out. */
const ARGUMENTS: Record<string, string> = {
  "first: Int": "2",
  "p: Float!": "0.95",
  "cost: Float!": "4000",
  "costs: [Float!]!": "[4000, 24000]",
  "bins: Int": "4",
  "probabilities: [Float!]": "[0.1, 0.9]",
  "points: Int": "4",
  "number: Int!": "1",
  "from: Date!": '"2021-01-19"',
  "to: Date!": '"2021-01-20"',
};

/** What repeats other fields, and what is worded, drawn or fitted anew at each request, which a release may better. */
const LEFT_OUT =
  /\.(edges|pageInfo|description|breaches|violations|windScenarios|powerCurveFit)$|^(BacktestSummary|BacktestComparison|Dispatch)\.warnings$/;

/** The selection of all that a type holds, so that a new field is in the answers unasked. Other objects go by their ids. */
export function selectAll(schema: GraphQLSchema, type: GraphQLNamedType): string {
  if (isAbstractType(type)) {
    const cases = schema.getPossibleTypes(type).map((each) => `... on ${each} ${selectAll(schema, each)}`);
    return `{ __typename ${cases.join(" ")} }`;
  }
  if (!isObjectType(type)) return "";
  const fields = Object.values(type.getFields()).filter(({ name }) => !LEFT_OUT.test(`${type}.${name}`));
  return `{ ${fields.flatMap((field) => selectField(schema, field)).join(" ")} }`;
}

function selectField(schema: GraphQLSchema, field: GraphQLField<unknown, unknown>): string[] {
  const given: string[] = [];
  for (const argument of field.args) {
    const value = ARGUMENTS[`${argument.name}: ${argument.type}`];
    if (value) given.push(`${argument.name}: ${value}`);
    else if (isRequiredArgument(argument)) return [];
  }
  const call = given.length > 0 ? `${field.name}(${given.join(", ")})` : field.name;
  const type = getNamedType(field.type);
  if (isLeafType(type)) return [call];
  return [`${call} ${"getFields" in type && type.getFields().id ? "{ id }" : selectAll(schema, type)}`];
}

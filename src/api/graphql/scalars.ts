import { GraphQLError, GraphQLScalarType, Kind } from "graphql";

const DATE = /^(?!0000)\d{4}-\d\d-\d\d$/;
const DATE_TIME = /^(.{10})T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

/** `new Date` alone would take 30 February for 2 March. */
function isDate(text: string): boolean {
  return DATE.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

export function isDateTime(text: string): boolean {
  const year = new Date(text).getUTCFullYear();
  return isDate(DATE_TIME.exec(text)?.[1] ?? "") && year >= 1 && year <= 9999;
}

function textScalar<T>(
  name: string,
  example: string,
  read: (text: string) => T | undefined,
  write: (value: T) => string,
): GraphQLScalarType {
  const parseValue = (value: unknown): T => {
    const parsed = typeof value === "string" ? read(value) : undefined;
    if (parsed === undefined) throw new GraphQLError(`A ${name} is written like "${example}"`);
    return parsed;
  };
  return new GraphQLScalarType({
    name,
    serialize: (value) => write(value as T),
    parseValue,
    parseLiteral: (node) => parseValue(node.kind === Kind.STRING ? node.value : undefined),
  });
}

export const scalars = {
  Date: textScalar("Date", "2026-01-31", (text) => (isDate(text) ? text : undefined), String),
  DateTime: textScalar(
    "DateTime",
    "2026-01-31T12:00:00Z",
    (text) => (isDateTime(text) ? new Date(text) : undefined),
    (instant) => instant.toISOString(),
  ),
};

/** The store holds a calendar day as its midnight in UTC. */
export function toStoredDate<Absent extends null | undefined>(date: string | Absent): Date | Absent {
  return typeof date === "string" ? new Date(date) : date;
}

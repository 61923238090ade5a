import { defaultFieldResolver, type GraphQLSchema } from "graphql";
import { UserError } from "../../userError.ts";
import type { Context } from "./context.ts";

/** Puts the checks that every query and mutation needs in front of its resolver, so that none can forget them. */
export function guardRootFields(schema: GraphQLSchema): GraphQLSchema {
  for (const type of [schema.getQueryType(), schema.getMutationType()]) {
    for (const field of Object.values(type?.getFields() ?? {})) {
      const resolve = field.resolve ?? defaultFieldResolver;
      const writes = type === schema.getMutationType();
      field.resolve = (parent, args, context: Context, info): unknown => {
        if (writes && context.access !== "WRITE") {
          throw new UserError(`${field.name} needs a read-write key`, { code: "FORBIDDEN" });
        }
        for (const name in args) assertStorable(args[name], name);
        return resolve(parent, args, context, info);
      };
    }
  }
  return schema;
}

/** GraphQL lets through text that Postgres would refuse or alter, and reads a literal such as 1e999 as Infinity. */
function assertStorable(value: unknown, path: string): void {
  if (typeof value === "string" && /[\0\p{Surrogate}]/u.test(value)) {
    throw UserError.about(path, "has a NUL or half of a surrogate pair, which cannot be stored");
  }
  if (typeof value === "number" && !Number.isFinite(value))
    throw UserError.about(path, "is not a finite number");
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    // A file's content is for its reader to judge.
    if (key !== "text" && key !== "base64")
      assertStorable(item, Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`);
  }
}

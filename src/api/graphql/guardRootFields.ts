import { defaultFieldResolver, type GraphQLSchema } from "graphql";
import { assertStorable } from "../../inputs/checks/assertStorable.ts";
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

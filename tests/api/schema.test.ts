import { readFileSync } from "node:fs";
import {
  buildSchema,
  isEnumType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
} from "graphql";
import { expect, it } from "vitest";

const schema = buildSchema(readFileSync(new URL("../../schema.graphql", import.meta.url), "utf8"));
const types = Object.values(schema.getTypeMap()).filter(
  (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
);

it("describes every type, field and value", () => {
  const undescribed = types.flatMap((type) => {
    const members = isEnumType(type)
      ? type.getValues()
      : "getFields" in type
        ? Object.values(type.getFields())
        : [];
    return [type, ...members]
      .filter(({ description }) => !description)
      .map(({ name }) => `${type.name}.${name}`);
  });
  expect(undescribed).toEqual([]);
});

it("says when each nullable result is null", () => {
  const unexplained = types
    .filter((type) => isObjectType(type) || isInterfaceType(type))
    .flatMap((type) =>
      Object.values(type.getFields()).map((field) => ({ ...field, path: `${type.name}.${field.name}` })),
    )
    .filter(({ type, description }) => !isNonNullType(type) && !/\bnull\b/i.test(description ?? ""));
  expect(unexplained.map(({ path }) => path)).toEqual([]);
});

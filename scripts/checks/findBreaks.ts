import { buildSchema, findBreakingChanges, findDangerousChanges, isInputObjectType } from "graphql";

/** The ways in which a client written for the `promised` schema could fail, or be misled, on `current`. */
export function findBreaks(promised: string, current: string): string[] {
  const [before, after] = [buildSchema(promised), buildSchema(current)];
  const breaks = [
    ...findBreakingChanges(before, after),
    ...findDangerousChanges(before, after).filter(({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE"),
  ].map(({ description }) => description);

  // graphql-js compares neither @oneOf nor the defaults of input fields.
  for (const old of Object.values(before.getTypeMap()).filter(isInputObjectType)) {
    const now = after.getType(old.name);
    if (!isInputObjectType(now)) continue;
    if (now.isOneOf && !old.isOneOf) breaks.push(`${old.name} now takes only one field.`);
    for (const { name, defaultValue } of Object.values(old.getFields())) {
      const field = now.getFields()[name];
      if (!field || defaultValue === undefined) continue;
      const [was, is] = [JSON.stringify(defaultValue), JSON.stringify(field.defaultValue) ?? "none"];
      if (was !== is) breaks.push(`${old.name}.${name} changed its default from ${was} to ${is}.`);
    }
  }
  return breaks;
}

export type WithoutNulls<T> = T extends Date
  ? T
  : T extends (infer Item)[]
    ? WithoutNulls<Item>[]
    : T extends object
      ? { [Field in keyof T]: WithoutNulls<Exclude<T[Field], null>> }
      : T;

/** GraphQL lets a caller send null for an optional field. To the layers below, that is a field left out. */
export function withoutNulls<T>(input: T): WithoutNulls<T> {
  if (Array.isArray(input)) return input.map(withoutNulls) as WithoutNulls<T>;
  if (typeof input !== "object" || input === null || input instanceof Date) return input as WithoutNulls<T>;
  const fields = Object.entries(input).filter(([, value]) => value != null);
  return Object.fromEntries(fields.map(([field, value]) => [field, withoutNulls(value)])) as WithoutNulls<T>;
}

/** For changes, where a null field means "clear it": keeps those nulls, and drops any below them. */
export function keepingTopNulls<T extends object>(input: T): { [Field in keyof T]: WithoutNulls<T[Field]> } {
  const fields = Object.entries(input).map(([field, value]) => [field, withoutNulls(value)]);
  return Object.fromEntries(fields);
}

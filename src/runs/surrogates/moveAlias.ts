import { isId } from "../../store/connection/ids.ts";
import type { Store } from "../../store/connection/store.ts";
import { type AliasRow, setAlias } from "../../store/work/aliases.ts";
import { findSurrogates } from "../../store/work/surrogates.ts";
import { UserError } from "../../userError.ts";

const MAX_LENGTH = 200;

/** No part starts with a dot, so a name is safe as a URL's path; and none looks like an id, as either names a surrogate. */
export function isAliasName(name: string): boolean {
  return (
    name.length <= MAX_LENGTH &&
    name.split("/").every((part) => /^\w[\w.-]*$/.test(part)) &&
    !isId(name.toLowerCase())
  );
}

export async function moveAlias(
  store: Store,
  {
    name,
    surrogateId,
    expectedSurrogateId,
  }: { name: string; surrogateId: string; expectedSurrogateId?: string },
): Promise<AliasRow> {
  if (!isAliasName(name)) {
    throw UserError.about(
      "name",
      `must be up to ${MAX_LENGTH} letters, digits, dots, dashes and underscores, in parts joined by slashes, ` +
        "such as north/day-ahead; no part may start with a dot or dash, and it may not be a UUID",
    );
  }
  const [surrogate] = await findSurrogates(store, [surrogateId]);
  if (!surrogate) throw UserError.notFound("surrogate", surrogateId, "surrogateId");
  return setAlias(store, name, surrogateId, expectedSurrogateId);
}

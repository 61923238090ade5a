const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;

/** Postgres refuses a malformed uuid, where a caller expects to find nothing. */
export function isId(text: string): boolean {
  return UUID.test(text);
}

/** A Prisma filter for the rows that have one of these ids, whatever the caller sent. */
export function among(ids: readonly string[]): { in: string[] } {
  return { in: ids.filter(isId) };
}

/** A filter on an id that may not have been given. */
export function withId(id: string | null | undefined): { in: string[] } | undefined {
  return id == null ? undefined : among([id]);
}

import type { Store } from "../connection/store.ts";

/** A name as it is searched: without case, and in one Unicode form. Postgres would fold only what its locale knows. */
export function foldName(name: string): string {
  return name.normalize("NFKC").toLowerCase().toUpperCase().normalize("NFKC");
}

const PAGE_SIZE = 5000;

/** Folds the names of runs that an earlier release stored. */
export async function foldStoredNames({ pool }: Pick<Store, "pool">): Promise<void> {
  for (;;) {
    const { rows } = await pool.query<{ id: string; name: string }>(
      "SELECT id, name FROM runs WHERE folded_name IS NULL ORDER BY id LIMIT $1",
      [PAGE_SIZE],
    );
    if (rows.length === 0) return;
    await pool.query(
      `UPDATE runs r SET folded_name = f.name FROM unnest($1::uuid[], $2::text[]) AS f(id, name)
       WHERE r.id = f.id AND r.folded_name IS NULL`,
      [rows.map(({ id }) => id), rows.map(({ name }) => foldName(name))],
    );
  }
}

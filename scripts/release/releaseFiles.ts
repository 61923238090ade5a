import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../tests/fixtures/released", import.meta.url));

export const FIRST_RELEASE = "1.0.0";

/** The releases that have a dump, oldest first. */
export function listReleases(): string[] {
  return readdirSync(FOLDER)
    .flatMap((name) => /^(.*)\.sql\.gz$/.exec(name)?.[1] ?? [])
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

export function releaseFiles(release: string): { dump: string; answers: string; schema: string } {
  return {
    dump: join(FOLDER, `${release}.sql.gz`),
    answers: join(FOLDER, `${release}.answers.json.gz`),
    schema: join(FOLDER, release === FIRST_RELEASE ? "schema.graphql" : `${release}.schema.graphql`),
  };
}

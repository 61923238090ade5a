// Fails if schema.graphql is behind its parts, or breaks the schema of any release.
import { readFileSync } from "node:fs";
import { mergeSchema } from "./build/mergeSchema.ts";
import { findBreaks } from "./checks/findBreaks.ts";
import { listReleases, releaseFiles } from "./release/releaseFiles.ts";

const read = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

const current = mergeSchema("src/api/schema");
const faults: string[] = [];
if (read("schema.graphql") !== current) {
  faults.push("schema.graphql is out of date: run `npm run generate` and commit it.");
}
const releases = listReleases();
for (const release of releases) {
  const breaks = findBreaks(read(releaseFiles(release).schema), current);
  faults.push(...breaks.map((fault) => `Breaks release ${release}: ${fault}`));
}

if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exitCode = 1;
} else {
  console.log(`schema.graphql is up to date, and compatible with ${releases.join(", ")}.`);
}

// Fails if schema.graphql is behind its parts, or breaks a schema that clients were promised.
import { existsSync, readFileSync } from "node:fs";
import { mergeSchema } from "./build/mergeSchema.ts";
import { findBreaks } from "./checks/findBreaks.ts";

const RELEASED = "tests/fixtures/released/schema.graphql";
const CORE = "../shared/core.graphql";

const read = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

const current = mergeSchema("src/api/schema");
const faults: string[] = [];
if (read("schema.graphql") !== current) {
  faults.push("schema.graphql is out of date: run `npm run generate` and commit it.");
}
if (!existsSync(RELEASED)) faults.push(`${RELEASED} is missing.`);
const promises = [RELEASED, CORE].filter((path) => existsSync(path));
for (const path of promises) {
  faults.push(...findBreaks(read(path), current).map((fault) => `Breaks ${path}: ${fault}`));
}

if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exitCode = 1;
} else {
  console.log(`schema.graphql is up to date, and compatible with ${promises.join(" and ")}.`);
}

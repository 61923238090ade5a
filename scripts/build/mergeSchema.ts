import { readFileSync } from "node:fs";
import { assertValidSchema, buildASTSchema, concatAST, parse, printSchema, Source } from "graphql";
import { listFiles } from "./step.ts";

const HEADER = "# Made by `npm run generate` from src/api/schema/*.graphql. Edit those files, not this one.";

/** The text of schema.graphql: the parts in a folder, with their extensions folded into the types. */
export function mergeSchema(folder: string): string {
  const parts = listFiles([folder])
    .filter((path) => path.endsWith(".graphql"))
    .map((path) => parse(new Source(readFileSync(path, "utf8"), path)));
  const schema = buildASTSchema(concatAST(parts));
  assertValidSchema(schema);
  return `${HEADER}\n\n${printSchema(schema)}\n`;
}

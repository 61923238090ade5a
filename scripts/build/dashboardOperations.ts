import { readFileSync } from "node:fs";
import type { DocumentNode } from "graphql";
import { listFiles, type Step, writeStaged } from "./step.ts";

const GENERATED = "src/web/generated";
const SOURCES = listFiles(["src/web"]).filter((path) => path.endsWith(".graphql"));

/** Validates the dashboard's operations against the schema, and gives each its text and types. */
export const dashboardOperations: Step = {
  name: "dashboard-operations",
  inputs: ["schema.graphql", ...SOURCES],
  outputs: [GENERATED],
  async run(staging) {
    const { buildASTSchema, concatAST, parse, Source, validate } = await import("graphql");
    const read = (path: string): DocumentNode => parse(new Source(readFileSync(path, "utf8"), path));
    const schema = read("schema.graphql");
    const document = concatAST(SOURCES.map(read));
    const errors = validate(buildASTSchema(schema), document);
    if (errors.length > 0) throw new Error(errors.join("\n\n"));
    const parts = [
      'import type { Operation } from "../client/request.ts";',
      await types(schema, document),
      ...(await constants(document)),
    ];
    writeStaged(staging, `${GENERATED}/operations.ts`, parts.join("\n"));
  },
};

async function types(schema: DocumentNode, document: DocumentNode): Promise<string> {
  const { codegen } = await import("@graphql-codegen/core");
  return codegen({
    filename: `${GENERATED}/operations.ts`,
    schema,
    documents: [{ document }],
    plugins: [{ operations: {} }],
    pluginMap: { operations: await import("@graphql-codegen/typescript-operations") },
    config: {
      scalars: { ID: "string", DateTime: "string", Date: "string" },
      defaultScalarType: "unknown",
    },
  });
}

/** `query Study` becomes the constant `StudyQuery`, beside the type of its result, which has that name too. */
async function constants(document: DocumentNode): Promise<string[]> {
  const { getOperationAST, print, separateOperations, stripIgnoredCharacters } = await import("graphql");
  return Object.entries(separateOperations(document)).map(([operationName, own]) => {
    const kind = getOperationAST(own)?.operation ?? "";
    const name = operationName + kind.charAt(0).toUpperCase() + kind.slice(1);
    const text = JSON.stringify(stripIgnoredCharacters(print(own)));
    return `export const ${name}: Operation<${name}, ${name}Variables> = { text: ${text} };`;
  });
}

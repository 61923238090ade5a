import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { listFiles, type Step, writeStaged } from "./step.ts";

const PARTS = "src/api/schema";
const PARENTS = "src/api/parents";
const GENERATED = "src/api/generated";

export const graphqlSchema: Step = {
  name: "graphql-schema",
  inputs: [PARTS, PARENTS],
  outputs: ["schema.graphql", GENERATED],
  async run(staging) {
    // Loaded only here, which keeps a build with nothing to do quick.
    const { mergeSchema } = await import("./mergeSchema.ts");
    const sdl = mergeSchema(PARTS);
    writeStaged(staging, "schema.graphql", sdl);
    writeStaged(staging, `${GENERATED}/resolvers.ts`, await resolverTypes(sdl));
  },
};

async function resolverTypes(sdl: string): Promise<string> {
  const { parse } = await import("graphql");
  const { codegen } = await import("@graphql-codegen/core");
  return codegen({
    filename: `${GENERATED}/resolvers.ts`,
    schema: parse(sdl),
    documents: [],
    plugins: [{ typescript: {} }, { resolvers: {} }],
    pluginMap: {
      typescript: await import("@graphql-codegen/typescript"),
      resolvers: await import("@graphql-codegen/typescript-resolvers"),
    },
    config: {
      useTypeImports: true,
      enumsAsTypes: true,
      contextType: "../graphql/context.ts#Context",
      scalars: { DateTime: "Date", Date: "string", JSON: "unknown" },
      defaultScalarType: "unknown",
      maybeValue: "T | null | undefined",
      inputMaybeValue: "T | null | undefined",
      mappers: findParents(),
    },
  });
}

/** The resolvers of `Study` are handed a `StudyParent`, if a file in the parents' folder exports one. */
function findParents(): Record<string, string> {
  return Object.fromEntries(
    listFiles([PARENTS]).flatMap((path) =>
      [...readFileSync(path, "utf8").matchAll(/^export (?:type|interface) (\w+)Parent\b/gm)].map(
        ([, type]) => [type, `${relative(GENERATED, path).replaceAll("\\", "/")}#${type}Parent`],
      ),
    ),
  );
}

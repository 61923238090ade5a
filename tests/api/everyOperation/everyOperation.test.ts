import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, getOperationAST, Kind, parse } from "graphql";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { LOCKS } from "../../../src/store/postgres/locks.ts";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { scratchDirectory, spawnWindfall } from "../../support/windfallProcess.ts";

// Each `*.calls.ts` file in this folder exports, as its default, a function that uses some operations as a user would.
// A new query or mutation needs a call in one of them, or in a new one. A call counts if its answer has no error.

const scratch = scratchDirectory();
const called = new Set<string>();
let server: ReturnType<typeof spawnWindfall>;
let api: GraphqlClient;

beforeAll(async () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  const args = scripts.start.split("dist/cli/main.js ")[1].split(" ");
  server = spawnWindfall(args, { WINDFALL_DATA_DIR: join(scratch.path, "data") });
  await server.printed(/Dashboard +http/);
  api = await server.client();

  const send = fetch;
  vi.spyOn(globalThis, "fetch").mockImplementation(async (url, request) => {
    const response = await send(url, request);
    if (url === `${api.url}/graphql` && !JSON.parse(await response.clone().text()).errors) {
      const operation = getOperationAST(parse(JSON.parse(String(request?.body)).query));
      for (const field of operation?.selectionSet.selections ?? [])
        if (field.kind === Kind.FIELD) called.add(`${operation?.operation} ${field.name.value}`);
    }
    return response;
  });
});

afterAll(async () => {
  vi.restoreAllMocks();
  await server.stop();
  scratch.remove();
});

it.each(readdirSync(import.meta.dirname).filter((name) => name.endsWith(".calls.ts")))(
  "the server of npm start answers %s",
  async (name) => (await import(join(import.meta.dirname, name))).default(api),
);

it("no query or mutation is left uncalled", () => {
  const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
  const operations = [
    ...Object.keys(schema.getQueryType()?.getFields() ?? {}).map((name) => `query ${name}`),
    ...Object.keys(schema.getMutationType()?.getFields() ?? {}).map((name) => `mutation ${name}`),
  ];
  expect(operations).toContain("mutation pruneSolves");
  expect(operations.filter((operation) => !called.has(operation))).toEqual([]);
});

it("no two advisory locks share a number", () => {
  expect(new Set(Object.values(LOCKS)).size).toBe(Object.keys(LOCKS).length);
});

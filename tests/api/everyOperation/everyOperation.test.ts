import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, getOperationAST, Kind, parse } from "graphql";
import { createClient } from "graphql-ws";
import { PgBoss } from "pg-boss";
import { Piscina } from "piscina";
import { beforeAll, expect, it, vi } from "vitest";
import WebSocket from "ws";
import { LOCKS } from "../../../src/store/postgres/locks.ts";
import { createTestDatabase } from "../../support/database.ts";
import { type GraphqlClient, graphqlClient } from "../../support/graphqlClient.ts";
import { startTestServer } from "../../support/testServer.ts";
import { spawnWindfall } from "../../support/windfallProcess.ts";
import type { Reading } from "./reading.ts";

// Each `*.calls.ts` file in this folder exports, as its default, a function that uses some operations as a user would.
// A new operation needs a call in one of them, or in a new one. A call counts if its answer has no error.
//
// The calls go to the built command. Each is then made again with a read key, to a server in this process that takes no
// jobs, so that whatever runs on this process's threads or is queued by it is a read key's doing.

const READ_KEY = "reader-0123456789abcdef";
/** Those of solver and run threads, and the fits that a user has to ask for. */
const SOLVES_AND_FITS =
  /^(solve|assertFeasible|readDays|priceScenarios|compute|fit(?!Scatter)|score|forecastKl)/;

const called = new Set<string>();
const askedAgain = new Set<string>();
const readersTasks = new Set<string>();
let api: GraphqlClient;
let reader: GraphqlClient;

beforeAll(async () => {
  const database = await createTestDatabase();
  const writing = spawnWindfall(["serve"], { DATABASE_URL: database.url, WINDFALL_SOLVER_THREADS: "1" });
  const idle = await startTestServer(
    database.url,
    { WINDFALL_API_KEYS: `read:${READ_KEY}` },
    { work: false },
  );
  [api, reader] = [await writing.client(), graphqlClient(idle.url, READ_KEY)];

  const { run } = Piscina.prototype;
  vi.spyOn(Piscina.prototype, "run").mockImplementation(function (this: Piscina, task, options) {
    readersTasks.add(task.name);
    return run.call(this, task, options);
  });
  vi.spyOn(PgBoss.prototype, "send");
  const send = fetch;
  vi.spyOn(globalThis, "fetch").mockImplementation(async (url, request) => {
    const response = await send(url, request);
    if (url === `${api.url}/graphql` && !JSON.parse(await response.clone().text()).errors)
      await askAgain(JSON.parse(String(request?.body)));
    return response;
  });
  return async () => {
    vi.restoreAllMocks();
    await Promise.all([writing.stop(), idle.close()]);
    await database.drop();
  };
});

/** A read key gets an answer to every query, and a refusal of every mutation. */
async function askAgain({ query, variables }: { query: string; variables: object }) {
  if (askedAgain.has(query)) return;
  askedAgain.add(query);
  const { operation, selectionSet } = getOperationAST(parse(query)) ?? {};
  if (operation === "query") await reader.data(query, variables);
  else expect(await reader.error(query, variables)).toMatchObject({ code: "FORBIDDEN" });
  for (const field of selectionSet?.selections ?? [])
    if (field.kind === Kind.FIELD) called.add(`${operation} ${field.name.value}`);
}

const reading: Reading = {
  async subscribe(field, id) {
    const socket = createClient({
      url: `${reader.url.replace("http", "ws")}/graphql`,
      connectionParams: { authorization: `Bearer ${READ_KEY}` },
      webSocketImpl: WebSocket,
    });
    const { value } = await socket
      .iterate({ query: `subscription { ${field}(id: "${id}") { status } }` })
      .next();
    await socket.dispose();
    expect(value.errors).toBeUndefined();
    called.add(`subscription ${field}`);
    return value.data[field];
  },
  async fetch(path, body) {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(reader.url + path, {
      ...request,
      headers: { authorization: `Bearer ${READ_KEY}` },
    });
    expect([path, response.status, (await response.text()).length > 0]).toEqual([path, 200, true]);
  },
};

it.each(readdirSync(import.meta.dirname).filter((name) => name.endsWith(".calls.ts")))(
  "the built server answers %s",
  async (name) => (await import(join(import.meta.dirname, name))).default(api, reading),
);

it("no operation is left uncalled", () => {
  const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
  const operations = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].flatMap(
    (type) => Object.keys(type?.getFields() ?? {}).map((name) => `${type?.name.toLowerCase()} ${name}`),
  );
  expect(operations).toContain("mutation pruneSolves");
  expect(operations.filter((operation) => !called.has(operation))).toEqual([]);
});

it("none of them lets a read key solve, fit or queue anything", () => {
  expect([...readersTasks]).toContain("planKeys");
  expect([...readersTasks].filter((name) => SOLVES_AND_FITS.test(name))).toEqual([]);
  expect(PgBoss.prototype.send).not.toHaveBeenCalled();
});

it("no two advisory locks share a number", () => {
  expect(new Set(Object.values(LOCKS)).size).toBe(Object.keys(LOCKS).length);
});

import { request } from "node:http";
import { getIntrospectionQuery } from "graphql";
import { auditServer } from "graphql-http";
import { createClient } from "graphql-ws";
import { describe, expect, it } from "vitest";
import WebSocket from "ws";
import { queryOnce } from "../support/database.ts";
import { graphqlClient } from "../support/graphqlClient.ts";
import { createSmallProblem, createWindModel, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useTestServer } from "../support/testServer.ts";

const idle = { work: false };
const START = "mutation ($input: StudyInput!) { startStudy(input: $input) { id } }";

/** Not through fetch, which will not send another Host. */
function send(url: string, headers: Record<string, string> = {}, method = "GET", body?: string) {
  return new Promise<{ status?: number; headers: Record<string, unknown> }>((resolve, reject) => {
    request(url, { method, headers }, (response) =>
      resolve({ status: response.resume().statusCode, headers: response.headers }),
    )
      .on("error", reject)
      .end(body);
  });
}

const post = (url: string, headers: Record<string, string>) =>
  send(
    `${url}/graphql`,
    { "content-type": "application/json", ...headers },
    "POST",
    '{"query":"{ version }"}',
  );

/** The first result of an operation over WebSocket, or what refused it. */
async function overSocket(
  url: string,
  query: string,
  { origin, key }: { origin?: string; key?: string } = {},
) {
  const client = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    retryAttempts: 0,
    connectionParams: key ? { authorization: `Bearer ${key}` } : {},
    webSocketImpl: class extends WebSocket {
      constructor(address: string, protocol: string) {
        super(address, protocol, { origin });
      }
    },
  });
  const outcome = await client
    .iterate({ query })
    .next()
    .then(
      ({ value }) => value,
      (refusal) => ({ refusal }),
    );
  await Promise.resolve(client.dispose()).catch(() => {});
  return outcome;
}

describe("with no keys", () => {
  const api = useTestServer(
    { WINDFALL_CORS_ORIGINS: "https://friend.example", WINDFALL_LOG_LEVEL: "silent" },
    idle,
  );

  it("lets in programs, its own pages and listed origins", async () => {
    expect((await post(api.url, {})).status).toBe(200);
    expect((await post(api.url, { origin: api.url })).status).toBe(200);
    const origin = "https://friend.example";
    const allowed = { headers: { "access-control-allow-origin": origin } };
    expect(await post(api.url, { origin })).toMatchObject({ status: 200, ...allowed });
    expect(
      await send(`${api.url}/graphql`, { origin, "access-control-request-method": "POST" }, "OPTIONS"),
    ).toMatchObject({ status: 204, ...allowed });
    expect(await overSocket(api.url, "{ access }", { origin: api.url })).toEqual({
      data: { access: "WRITE" },
    });
  });

  it.each<Record<string, string>>([
    { origin: "https://other.example" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { host: "rebound.example" },
    { host: "rebound.example", origin: "http://rebound.example", "sec-fetch-site": "same-origin" },
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "script" },
  ])("keeps out a page that sends %j", async (headers) => {
    for (const reply of [
      await post(api.url, headers),
      await send(`${api.url}/umbridge/Info`, headers),
      await send(`${api.url}/metrics`, headers),
    ]) {
      expect(reply.status).toBe(403);
      expect(reply.headers["access-control-allow-origin"]).toBeUndefined();
    }
  });

  it("keeps out another origin's WebSocket, a plain form, and a mutation by GET", async () => {
    expect(
      (await overSocket(api.url, "{ access }", { origin: "https://other.example" })).refusal.message,
    ).toContain("403");
    expect((await post(api.url, { "content-type": "text/plain" })).status).toBe(400);
    expect(
      (await send(`${api.url}/graphql?query=mutation{pruneSolves}`, { "apollo-require-preflight": "1" }))
        .status,
    ).toBe(405);
  });

  it("serves a request that offers an upgrade to HTTP/2, as Java's client does", async () => {
    expect(
      (await post(api.url, { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" }))
        .status,
    ).toBe(200);
  });

  it("says that a subscription needs a WebSocket", async () => {
    expect((await api.error('subscription { studyProgress(id: "x") { id } }')).message).toContain(
      "WebSocket",
    );
  });

  it("serves no file outside its pages", async () => {
    for (const path of [
      "/..%2f..%2fpackage.json",
      "/explorer/..%2f..%2f..%2fpackage.json",
      "/exports/surrogates/..%2f..%2fpackage.json",
    ]) {
      expect((await send(api.url + path)).status).toBe(404);
    }
  });

  it("passes every MUST of the graphql-http audit", async () => {
    const musts = (await auditServer({ url: `${api.url}/graphql` })).filter(({ name }) =>
      name.startsWith("MUST"),
    );
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
  });

  it("shows no SQL or stack for a fault of its own", async () => {
    await queryOnce(api.databaseUrl, "ALTER TABLE surrogate_aliases RENAME TO elsewhere");
    const masked = {
      message: "Internal error; the server's log has the cause",
      extensions: { code: "INTERNAL_SERVER_ERROR" },
    };
    const query = "{ surrogateAliases { totalCount } }";
    for (const { errors } of [await api.send(query), await overSocket(api.url, query)]) {
      expect(errors).toEqual([{ ...masked, locations: expect.any(Array), path: expect.any(Array) }]);
    }
    expect(await (await fetch(`${api.url}/umbridge/Info`)).json()).toEqual({
      error: { type: "INTERNAL_SERVER_ERROR", message: masked.message },
    });
  });
});

describe("with keys", () => {
  const [read, write] = ["reader-0123456789abcdef", "writer-0123456789abcdef"];
  const api = useTestServer({ WINDFALL_API_KEYS: `read:${read},write:${write}` }, idle);

  it.each([
    "/",
    "/explorer/",
    "/metrics",
    "/umbridge/Info",
    "/exports/comparison.csv",
    "/graphql?query={version}",
  ])("%s needs one", async (path) => {
    expect((await send(api.url + path)).status).toBe(401);
    expect((await send(api.url + path, { authorization: `Bearer ${read}x` })).status).toBe(401);
    expect((await send(api.url + path, { authorization: `Bearer ${read}` })).status).not.toBe(401);
  });

  it("answers health checks without one, and asks a browser for one", async () => {
    for (const path of ["/healthz", "/readyz"]) expect((await send(api.url + path)).status).toBe(200);
    expect((await send(`${api.url}/`, { accept: "text/html" })).headers["www-authenticate"]).toMatch(
      /^Basic /,
    );
    expect((await post(api.url, { authorization: `Basic ${btoa(`anyone:${read}`)}` })).status).toBe(200);
  });

  it("lets a read-only key plan, but neither solve nor change, over HTTP or WebSocket", async () => {
    const { problem } = await createSmallProblem(graphqlClient(api.url, write));
    const reader = graphqlClient(api.url, read);
    const input = { name: "s", problem, method: { sparseGrid: { level: 2 } } };
    expect(
      await reader.data("query ($input: StudyInput!) { access planStudy(input: $input) { design } }", {
        input,
      }),
    ).toEqual({
      access: "READ",
      planStudy: { design: 7 },
    });
    expect(await reader.error(START, { input })).toMatchObject({ code: "FORBIDDEN" });
    const solve = `mutation { solveDispatch(problem: { gridId: "${problem.gridId}" }) { cost } }`;
    expect(await reader.error(solve)).toMatchObject({ code: "FORBIDDEN" });
    expect((await overSocket(api.url, solve, { key: read })).errors[0].extensions.code).toBe("FORBIDDEN");
    expect((await overSocket(api.url, "{ access }")).refusal.code).toBe(4403);
    expect(await reader.data("{ solveCache { totalCount } }")).toEqual({ solveCache: { totalCount: 0 } });
  });
});

describe("the default limits", () => {
  const api = useTestServer({}, idle);
  const refusal = (setting: string) => ({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining(`(WINDFALL_MAX_${setting})`),
  });

  it("refuse level 9 in 200 dimensions by counting", async () => {
    const { gridId } = await createSmallProblem(api);
    const { klModelId } = await createWindModel(api, { forecastSpeed: new Array(24).fill(9), modes: 20 });
    const farms = new Array(10).fill({ klModelId, bus: 2, capacityMw: 1 });
    const input = { name: "vast", problem: { gridId, farms }, method: { sparseGrid: { level: 9 } } };
    expect(await api.error(START, { input })).toMatchObject(refusal("SOLVES"));
  });

  it("refuse too many values before reading them, but not the same commas in a string", async () => {
    const values = new Array(1_000_000).fill(0);
    expect(await api.error("{ version }", { values })).toMatchObject(refusal("REQUEST_VALUES"));
    expect(await api.data("{ access }", { text: `\\"${values}\\` })).toEqual({ access: "WRITE" });
  });

  it("count the rows that a query loads, even where it shows none", async () => {
    const pages = Array.from(
      { length: 51 },
      (_, i) => `a${i}: grids(first: 10000) { pageInfo { hasNextPage } }`,
    );
    expect(await api.error(`{ ${pages.join(" ")} }`)).toMatchObject(refusal("QUERY_COST"));
  });

  it("let in a client's introspection", async () => {
    expect((await api.data(getIntrospectionQuery())).__schema.queryType.name).toBe("Query");
  });

  const doubling = Array.from(
    { length: 40 },
    (_, i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`,
  ).join(" ");
  it.each([
    ["QUERY_DEPTH", `{ study(id: "x") { ${"parent { ".repeat(20)} id ${"}".repeat(20)} } }`],
    ["QUERY_DEPTH", `${"{ a ".repeat(50_000)}${"}".repeat(50_000)}`],
    ["QUERY_ALIASES", `{ ${Array.from({ length: 201 }, (_, i) => `a${i}: version`).join(" ")} }`],
    ["QUERY_FIELDS", `{ ${"version ".repeat(50_000)} }`],
    ["QUERY_FIELDS", `{ ...F0 } ${doubling} fragment F40 on Query { version }`],
    [
      "QUERY_COST",
      "query ($n: Int = 1000) { studies(first: $n) { ...Page } } fragment Page on StudyConnection { nodes { scenarios(first: 1000) { nodes { cost } } } }",
    ],
    ["PAGE_SIZE", "{ grids(first: 10001) { nodes { id } } }"],
  ])("refuse a query by %s, over HTTP and WebSocket", async (setting, query) => {
    expect(await api.error(query)).toMatchObject(refusal(setting));
    const { errors, refusal: refused } = await overSocket(api.url, query);
    expect((errors ?? refused)[0].message).toContain(setting);
  });

  describe("can be set", () => {
    const settings = {
      UPLOAD_BYTES: 2000,
      BUSES: 2,
      HOURS: 3,
      FARMS: 2,
      COST_SEGMENTS: 10,
      DIMENSION: 5,
      PCE_TERMS: 9,
      QUEUED_STUDIES: 1,
    };
    const strict = useTestServer(
      Object.fromEntries(
        Object.entries(settings).map(([name, value]) => [`WINDFALL_MAX_${name}`, String(value)]),
      ),
      idle,
    );

    it("for files", async () => {
      const upload = (text: string) =>
        strict.error(
          'mutation ($file: FileInput!) { importGrid(input: { name: "g", file: $file }) { id } }',
          { file: { text } },
        );
      expect(await upload("%".repeat(2001))).toMatchObject(refusal("UPLOAD_BYTES"));
      expect(
        await upload(TWO_BUS_CASE.replace("mpc.bus = [", "mpc.bus = [ 3 4 0 0 0 0 1 1 0 230 1 1.1 0.9;")),
      ).toMatchObject(refusal("BUSES"));
      // Refused by its length alone, before any of it is read.
      const huge = await send(
        `${strict.url}/graphql`,
        { "content-type": "application/json", "content-length": "9000000" },
        "POST",
      );
      expect(huge.status).toBe(413);
    });

    it("for studies", async () => {
      const { problem } = await createSmallProblem(strict);
      const [farm] = problem.farms;
      const start = (changes: object, level = 2) =>
        strict.error(START, {
          input: { name: "s", problem: { ...problem, ...changes }, method: { sparseGrid: { level } } },
        });
      expect(await start({ loadFactors: [1, 1, 1, 1] })).toMatchObject(refusal("HOURS"));
      expect(await start({ farms: [farm, farm, farm] })).toMatchObject(refusal("FARMS"));
      expect(await start({ farms: [farm, farm] })).toMatchObject(refusal("DIMENSION"));
      expect(await start({ costSegments: 11 })).toMatchObject(refusal("COST_SEGMENTS"));
      expect(await start({}, 3)).toMatchObject(refusal("PCE_TERMS"));
      await strict.mutate("startStudy", "StudyInput", { name: "first", problem });
      expect(await start({})).toMatchObject(refusal("QUEUED_STUDIES"));
    });
  });

  describe("of the request rate", () => {
    const slow = useTestServer({ WINDFALL_MAX_REQUESTS_PER_SECOND: "1" }, idle);

    it("answers 429, and leaves health checks alone", async () => {
      const replies = await Promise.all(Array.from({ length: 30 }, () => slow.send("{ version }")));
      expect(replies.some(({ status }) => status === 200)).toBe(true);
      expect(replies.find(({ status }) => status === 429).errors[0].message).toContain(
        "WINDFALL_MAX_REQUESTS_PER_SECOND",
      );
      expect((await send(`${slow.url}/healthz`)).status).toBe(200);
    });
  });
});

import { request } from "node:http";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, it } from "vitest";
import { loadSurrogate } from "../../src/index.ts";
import { createRandom } from "../../src/numerics/sampling/random.ts";
import { countStatements } from "../support/countStatements.ts";
import { createSmallProblem } from "../support/smallProblem.ts";
import { startTestServer, useSharedServer } from "../support/testServer.ts";
import { until } from "../support/windfallProcess.ts";

const api = useSharedServer();
const ids: Record<string, string> = {};
let problem: object;
const XI = [0.3, -1, 0.5];

beforeAll(async () => {
  ({ problem } = await createSmallProblem(api));
  for (const [kind, method] of Object.entries({
    pce: { sparseGrid: { level: 5 } },
    cuts: { cuts: {} },
  })) {
    ids[kind] = (await api.runStudy({ problem, method }, "surrogate { id }")).surrogate.id;
  }
});

const LOOKUP = (fields: string, type = "[[Float!]!]!") =>
  `query ($id: ID!, $points: ${type}) { surrogate(id: $id) { ${fields} } }`;
const ALL = "evaluate(points: $points) gradient(points: $points) extrapolates(points: $points)";
const lookUp = async (id: string, points: number[][]) =>
  (await api.data(LOOKUP(ALL), { id, points })).surrogate;
const pack = (values: number[]) => Buffer.from(Float64Array.from(values).buffer).toString("base64");
const unpack = (base64: string) => [
  ...new Float64Array(Uint8Array.from(Buffer.from(base64, "base64")).buffer),
];
const setAlias = (input: object) => api.mutate("setSurrogateAlias", "SetSurrogateAliasInput", input, "name");
const SET_ALIAS = "mutation ($input: SetSurrogateAliasInput!) { setSurrogateAlias(input: $input) { name } }";

describe.each(["pce", "cuts"])("a %s surrogate", (kind) => {
  it("matches the exact cost and its central differences, and flags a far point", async () => {
    const exact = async (xi: number[]) =>
      (
        await api.data(
          "mutation ($problem: ProblemInput!, $xi: [Float!]) { solveDispatch(problem: $problem, xi: $xi) { cost } }",
          { problem, xi },
        )
      ).solveDispatch.cost;
    const { evaluate, gradient, extrapolates } = await lookUp(ids[kind], [XI, [9, 0, 0]]);
    expect(evaluate[0]).toBeCloseTo(await exact(XI), 1);
    for (const j of XI.keys()) {
      const [up, down] = [1e-4, -1e-4].map((step) => XI.with(j, XI[j] + step));
      expect(gradient[0][j]).toBeCloseTo(((await exact(up)) - (await exact(down))) / 2e-4, 1);
    }
    expect(extrapolates).toEqual([false, true]);
  });

  it("gives the same values packed, in a batch too large for the serving thread, and from its export", async () => {
    const random = createRandom(1);
    const points = Array.from({ length: 100_000 }, () => XI.map(() => random.normal()));
    const fields = "evaluatePacked(points: $points) gradientPacked(points: $points)";
    const { surrogate } = await api.data(LOOKUP(fields, "String!"), {
      id: ids[kind],
      points: pack(points.flat()),
    });
    const last = points.slice(-3);
    const listed = await lookUp(ids[kind], last);
    expect(unpack(surrogate.evaluatePacked).slice(-3)).toEqual(listed.evaluate);
    expect(unpack(surrogate.gradientPacked).slice(-9)).toEqual(listed.gradient.flat());

    const exported = loadSurrogate(
      await (await fetch(`${api.url}/exports/surrogates/${ids[kind]}.json`)).text(),
    );
    expect({
      evaluate: exported.evaluate(last),
      gradient: exported.gradient(last),
      extrapolates: exported.extrapolates(last),
    }).toEqual(listed);
  });

  it("takes no SQL once warm, by id or by alias", async () => {
    await setAlias({ name: `warm/${kind}`, surrogateId: ids[kind] });
    expect(await countStatements(() => lookUp(`warm/${kind}`, [XI]))).toBeGreaterThan(0);
    // The notification of the move may clear the alias once more.
    await until(async () => (await countStatements(() => lookUp(`warm/${kind}`, [XI]))) === 0, 2000);
    expect(await countStatements(() => lookUp(ids[kind], [XI]))).toBe(0);
  });

  it("names a point that it cannot take", async () => {
    const id = ids[kind];
    expect(await api.error(LOOKUP(ALL), { id, points: [XI, [1]] })).toMatchObject({
      code: "BAD_USER_INPUT",
      field: "points[1]",
    });
    const packed = LOOKUP("evaluatePacked(points: $points)", "String!");
    expect(await api.error(packed, { id, points: pack([1, 2]) })).toMatchObject({ field: "points" });
    expect(await api.error(packed, { id, points: pack([...XI, 0, Number.NaN, 0]) })).toMatchObject({
      field: "points[1][1]",
    });
  });
});

it("shows a PCE's coefficients, whose first is the mean and whose other squares are the variance", async () => {
  const { surrogate } = await api.data(
    `{ surrogate(id: "${ids.pce}") { study { expectedCost standardDeviation } ... on PceSurrogate { order multiIndices coefficients } } }`,
  );
  const [mean, ...rest] = surrogate.coefficients;
  // Order 4 in three dimensions has C(7, 3) terms.
  expect([surrogate.order, surrogate.multiIndices.length, surrogate.multiIndices[0]]).toEqual([
    4,
    35,
    [0, 0, 0],
  ]);
  expect(mean).toBe(surrogate.study.expectedCost);
  expect(Math.hypot(...rest)).toBeCloseTo(surrogate.study.standardDeviation, 8);
});

it("limits the points of a lookup, and of all the lookups of one operation", async () => {
  const points = (count: number) => pack(new Array(3 * count).fill(0));
  const repeated = (times: number) =>
    LOOKUP(
      Array.from({ length: times }, (_, i) => `a${i}: evaluatePacked(points: $points)`).join(" "),
      "String!",
    );
  expect((await api.error(repeated(1), { id: ids.pce, points: points(100_001) })).message).toContain(
    "WINDFALL_MAX_POINTS",
  );
  expect((await api.error(repeated(51), { id: ids.pce, points: points(10_000) })).message).toContain(
    "WINDFALL_MAX_QUERY_COST",
  );
});

describe("an export", () => {
  it.each([
    ["pce", (document: { surrogate: { coefficients: number[] } }) => document.surrogate.coefficients.pop()],
    [
      "pce",
      (document: { surrogate: { terms: number[][][] } }) => document.surrogate.terms[1][0].fill(7, 0, 1),
    ],
    [
      "cuts",
      (document: { surrogate: { planes: { byHour: unknown[] } } }) => document.surrogate.planes.byHour.pop(),
    ],
    [
      "cuts",
      (document: { wind: { farms: { modes: { shape: number[] }[] }[] } }) =>
        document.wind.farms[0].modes[0].shape.pop(),
    ],
    ["cuts", (document: object) => Object.assign(document, { version: 99 })],
  ])("of a %s that was damaged is refused, not misread", async (kind, damage) => {
    const document = JSON.parse(
      await (await fetch(`${api.url}/exports/surrogates/${ids[kind]}.json`)).text(),
    );
    damage(document);
    expect(() => loadSurrogate(document)).toThrow(/^Not a Windfall surrogate: \w/);
  });
});

describe("an alias", () => {
  it("moves for every server", async () => {
    const other = await startTestServer(api.databaseUrl, {}, { work: false });
    const target = async (server: typeof api) =>
      (await server.data('{ surrogate(id: "north/day-ahead") { id } }')).surrogate?.id;
    try {
      await setAlias({ name: "north/day-ahead", surrogateId: ids.pce });
      expect([await target(api), await target(other)]).toEqual([ids.pce, ids.pce]);
      await setAlias({ name: "north/day-ahead", surrogateId: ids.cuts, expectedSurrogateId: ids.pce });
      expect(await target(api)).toBe(ids.cuts);
      await until(async () => (await target(other)) === ids.cuts);
    } finally {
      await other.close();
    }
  });

  it("does not move from a surrogate other than the one expected", async () => {
    await setAlias({ name: "raced", surrogateId: ids.pce });
    const input = { name: "raced", surrogateId: ids.cuts, expectedSurrogateId: ids.cuts };
    expect(await api.error(SET_ALIAS, { input })).toMatchObject({ code: "CONFLICT" });
  });

  it.each(["", "a b", "../x", "a//b", "00000000-0000-7000-8000-000000000000"])(
    "cannot be named %j",
    async (name) => {
      expect(await api.error(SET_ALIAS, { input: { name, surrogateId: ids.pce } })).toMatchObject({
        field: "name",
      });
    },
  );
});

describe("UM-Bridge", () => {
  /** With no Content-Type, as some clients send it. */
  const post = (path: string, body: unknown) =>
    new Promise((resolve, reject) => {
      request(`${api.url}/umbridge/${path}`, { method: "POST" }, async (response) =>
        resolve({ status: response.statusCode, ...JSON.parse(await text(response)) }),
      )
        .on("error", reject)
        .end(typeof body === "string" ? body : JSON.stringify(body));
    });
  const name = "umbridge/model";
  const wrt = { name, input: [XI], outWrt: 0, inWrt: 0, config: {} };
  beforeAll(() => setAlias({ name, surrogateId: ids.pce }));

  it("describes its models", async () => {
    const info = await (await fetch(`${api.url}/umbridge/Info`)).text();
    expect(info).toContain('"protocolVersion":1.0,');
    expect(JSON.parse(info).models).toEqual(expect.arrayContaining([name, ids.pce, ids.cuts]));
    expect(await post("ModelInfo", { name })).toMatchObject({
      support: { Evaluate: true, Gradient: true, ApplyHessian: false },
    });
    expect(await post("InputSizes", { name })).toEqual({ status: 200, inputSizes: [3] });
    expect(await post("OutputSizes", { name: ids.cuts })).toEqual({ status: 200, outputSizes: [1] });
  });

  it("gives GraphQL's values", async () => {
    const { evaluate, gradient } = await lookUp(name, [XI]);
    expect(await post("Evaluate", { name, input: [XI] })).toEqual({ status: 200, output: [evaluate] });
    expect(await post("Gradient", { ...wrt, sens: [2] })).toEqual({
      status: 200,
      output: gradient[0].map((slope: number) => 2 * slope),
    });
    expect(await post("ApplyJacobian", { ...wrt, vec: [0, 1, 0] })).toEqual({
      status: 200,
      output: [gradient[0][1]],
    });
  });

  it.each([
    ["Evaluate", { name: "nobody", input: [XI] }, "ModelNotFound"],
    ["Evaluate", { name, input: [[1]] }, "InvalidInput"],
    ["Evaluate", { name, input: [XI, XI] }, "InvalidInput"],
    ["Evaluate", "{", "InvalidInput"],
    ["Gradient", { ...wrt, sens: [1], inWrt: 1 }, "InvalidInput"],
    ["ApplyHessian", wrt, "UnsupportedFeature"],
  ])("answers %s of %j with %s", async (path, body, type) => {
    expect(await post(path, body)).toEqual({ status: 400, error: { type, message: expect.any(String) } });
  });
});

import { describe, expect, it } from "vitest";
import { hasPublicData, readReference } from "../support/referenceFiles.ts";
import { createSmallProblem, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";
import { uploadProblem } from "../support/uploadProblem.ts";

const api = useSharedServer();
const solveQuery = (fields: string) =>
  `mutation ($problem: ProblemInput!, $xi: [Float!]) { solveDispatch(problem: $problem, xi: $xi) { ${fields} } }`;
const solve = async (problem: object, fields: string, xi?: number[]) =>
  (await api.data(solveQuery(fields), { problem, xi })).solveDispatch;
const rounded = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? Number(item.toFixed(6)) : item)));
const IMPORT = "mutation ($input: ImportGridInput!) { importGrid(input: $input) { id } }";

describe("a grid", () => {
  it("shows its tables, a page at a time", async () => {
    const file = { base64: Buffer.from(`\uFEFF${TWO_BUS_CASE}`, "utf16le").toString("base64") };
    const grid = await api.mutate(
      "importGrid",
      "ImportGridInput",
      { name: "g", file },
      `id busCount demandMw buses(first: 1) { totalCount nodes { number } pageInfo { hasNextPage endCursor } }
       generators { nodes { number bus maxMw cost { ... on PolynomialCost { coefficients } } } } branches { nodes { number limitMw } }`,
    );
    expect(grid).toMatchObject({
      busCount: 2,
      demandMw: 100,
      buses: { totalCount: 2, nodes: [{ number: 1 }], pageInfo: { hasNextPage: true } },
      generators: {
        nodes: [{ number: 1 }, { number: 2, bus: 2, maxMw: 80, cost: { coefficients: [0, 30] } }],
      },
      branches: { nodes: [{ number: 1, limitMw: 60 }] },
    });
    const next = await api.data(
      `{ grid(id: "${grid.id}") { buses(after: "${grid.buses.pageInfo.endCursor}") { nodes { number } } } }`,
    );
    expect(next.grid.buses.nodes).toEqual([{ number: 2 }]);
  });

  it("is refused by line for a negative rating, and for damaged base64", async () => {
    const negative = { name: "g", file: { text: TWO_BUS_CASE.replace("0 0.1 0 60", "0 0.1 0 -60") } };
    expect(await api.error(IMPORT, { input: negative })).toMatchObject({
      code: "BAD_USER_INPUT",
      line: 13,
      message: expect.stringContaining("RATE_A"),
    });
    expect(await api.error(IMPORT, { input: { name: "g", file: { base64: "not base64!" } } })).toMatchObject({
      field: "file.base64",
    });
  });

  it("is null for an id that names nothing, whatever it looks like", async () => {
    const fields = ["grid", "site", "klModel", "study", "analysis", "surrogate"];
    for (const id of ["", "'; DROP TABLE grids; --", "00000000-0000-7000-8000-000000000000"]) {
      const data = await api.data(
        `query ($id: ID!) { ${fields.map((field) => `${field}(id: $id) { id }`).join(" ")} }`,
        { id },
      );
      expect(Object.values(data)).toEqual(fields.map(() => null));
    }
  });
});

describe("solveDispatch", () => {
  it("gives the day worked by hand: a full line, then shedding, then curtailment", async () => {
    const { problem } = await createSmallProblem(api, { loadFactors: [1, 2, 0.04] });
    const fields =
      "cost costByHour shedMwh curtailedMwh availableMw outputMw flowMw prices shedMw curtailedMw cached";
    const dispatch = rounded(await solve(problem, fields));
    expect(dispatch).toEqual({
      cost: 254_500,
      costByHour: [1500, 253_000, 0],
      shedMwh: 50,
      curtailedMwh: 6,
      availableMw: [[10, 10, 10]],
      outputMw: [
        [60, 60, 0],
        [30, 80, 0],
      ],
      flowMw: [[60, 60, 0]],
      prices: [
        [10, 10, 0],
        [30, 5000, 0],
      ],
      shedMw: [
        [0, 0, 0],
        [0, 50, 0],
      ],
      curtailedMw: [[0, 0, 6]],
      cached: false,
    });
    expect(rounded(await solve(problem, fields))).toEqual({ ...dispatch, cached: true });
  });

  it("finds a study's solve, and still gives its prices", async () => {
    const { problem } = await createSmallProblem(api);
    const { id } = await api.runStudy({ problem, method: { sparseGrid: { level: 2 } } });
    const { dispatch } = await api.data(
      `mutation { dispatch: solveStudyDispatch(studyId: "${id}") { cached cost prices } }`,
    );
    expect(rounded(dispatch)).toEqual({
      cached: true,
      cost: 4500,
      prices: [
        [10, 10, 10],
        [30, 30, 30],
      ],
    });
  });

  it("takes null for any optional field, and a horizon from 1 to 168 hours", async () => {
    const { gridId } = await createSmallProblem(api);
    expect(
      (await solve({ gridId, farms: null, commitment: null, costSegments: null, loadFactors: null }, "cost"))
        .cost,
    ).toBe(1800);
    expect((await solve({ gridId, loadFactors: new Array(168).fill(1) }, "cost")).cost).toBe(168 * 1800);
    expect(
      await api.error(solveQuery("cost"), { problem: { gridId, loadFactors: new Array(169).fill(1) } }),
    ).toMatchObject({ field: "loadFactors" });
  });

  it("refuses ξ of the wrong dimension, or not finite", async () => {
    const { problem, gridId } = await createSmallProblem(api);
    expect(await api.error(solveQuery("cost"), { problem, xi: [0, 0] })).toEqual({
      message: "xi has 2 coordinates, but the problem's dimension is 3",
      code: "BAD_USER_INPUT",
      field: "xi",
    });
    expect(
      await api.error(`mutation { solveDispatch(problem: { gridId: "${gridId}" }, xi: [1e999]) { cost } }`),
    ).toMatchObject({ field: "xi[0]" });
  });

  it("names the hour of an infeasible day", async () => {
    const { gridId } = await createSmallProblem(api);
    const problem = {
      gridId,
      loadFactors: [0.1],
      units: [{ generator: 2, initialMw: 80, rampDownMwPerHour: 5 }],
    };
    expect(await api.error(solveQuery("cost"), { problem })).toMatchObject({
      code: "INFEASIBLE",
      message: expect.stringMatching(/hour 0/i),
    });
  });
});

describe.skipIf(!hasPublicData)("the reference answers, through the API", () => {
  it.each(["paper", "congested", "storm", "commitment"])("of %s", async (name) => {
    const file = readReference(`${name}.study.json`);
    const expected = readReference(`${name}.expected.json`);
    const problem = await uploadProblem(api, file);
    for (const [i, { klModelId }] of problem.farms.entries()) {
      const { model } = await api.data(`{ model: klModel(id: "${klModelId}") { eigenvalues } }`);
      expect(model.eigenvalues).toEqual(
        expected.eigenvalues[i].map((value: number) => expect.closeTo(value, 9)),
      );
    }
    for (const { xi, cost } of expected.points)
      expect((await solve(problem, "cost", xi)).cost / cost).toBeCloseTo(1, 7);
    const study = await api.runStudy(
      { problem, method: file.method },
      "expectedCost warnings solves { design }",
    );
    expect(study.solves.design).toBe(expected.sparseGrid[1].points);
    expect(study.expectedCost / expected.sparseGrid[1].expectedCost).toBeCloseTo(1, 7);
    if (name === "storm") expect(study.warnings).not.toEqual([]);
    if (name === "paper") expect(study.warnings).toEqual([]);
  });
});

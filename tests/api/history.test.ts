import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { countStatements } from "../support/countStatements.ts";
import { createSmallProblem, createWindModel } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";

const api = useSharedServer();
const level2 = { sparseGrid: { level: 2 } };
const csv = async (path: string) =>
  parse<Record<string, string>>(await (await fetch(api.url + path)).text(), { columns: true, bom: true });
const rerun = async (input: object, fields = "") =>
  api.finished((await api.mutate("rerunStudy", "RerunStudyInput", input)).id, fields);

describe("the list of studies", () => {
  const made: Record<string, Awaited<ReturnType<typeof createSmallProblem>>> = {};
  beforeAll(async () => {
    const studies = [
      { name: "a 100%", load: 1.0, operatingDate: "2026-01-02", tags: ["list", "north"] },
      { name: "b", load: 0.8, operatingDate: "2026-01-01", tags: ["list"] },
      { name: "c", load: 1.0, tags: ["list", "north"] },
      {
        name: "d",
        load: 0.9,
        operatingDate: "2026-01-02",
        tags: ["list"],
        method: { monteCarlo: { samples: 20 } },
      },
    ];
    for (const { load, ...study } of studies) {
      made[study.name] = await createSmallProblem(api, { loadFactors: [load, load, load] });
      await api.runStudy({ method: level2, ...study, problem: made[study.name].problem });
    }
    const infeasible = {
      gridId: made.b.gridId,
      loadFactors: [0],
      units: [{ generator: 2, initialMw: 80, rampDownMwPerHour: 1 }],
    };
    await api.runStudy({ name: "e", tags: ["list"], problem: infeasible });
  });

  /** The first letters of the names, read one to a page. */
  async function names(filter: object, orderBy?: string) {
    let found = "";
    for (let after = null, more = true; more; ) {
      const { studies } = await api.data(
        `query ($filter: StudyFilter, $orderBy: StudyOrder, $after: String) {
           studies(filter: $filter, orderBy: $orderBy, first: 1, after: $after) { edges { cursor node { name } } pageInfo { hasNextPage } } }`,
        { filter: { tags: ["list"], ...filter }, orderBy, after },
      );
      found += studies.edges[0]?.node.name[0] ?? "";
      [after, more] = [studies.edges[0]?.cursor, studies.pageInfo.hasNextPage];
    }
    return found;
  }

  it.each([
    [undefined, "edcba"],
    ["CREATED_AT_ASC", "abcde"],
    ["OPERATING_DATE_ASC", "badce"],
    ["OPERATING_DATE_DESC", "dabec"],
    ["EXPECTED_COST_ASC", "bdace"],
    ["EXPECTED_COST_DESC", "cadbe"],
  ])("pages through ties and missing values in the order %s", async (order, expected) => {
    expect(await names({}, order)).toBe(expected);
  });

  it("filters", async () => {
    expect(await names({ tags: ["list", "north"] })).toBe("ca");
    expect(await names({ nameContains: "%" })).toBe("a");
    expect(await names({ nameContains: "B" })).toBe("b");
    expect(await names({ gridId: made.b.gridId })).toBe("eb");
    expect(await names({ gridId: "junk" })).toBe("");
    expect(await names({ siteId: made.c.siteId })).toBe("c");
    expect(await names({ statuses: ["FAILED"] })).toBe("e");
    expect(await names({ methods: ["MONTE_CARLO", "CUTS"] })).toBe("ed");
    expect(await names({ operatingDateFrom: "2026-01-02", operatingDateTo: "2026-01-02" })).toBe("da");
    expect(await names({ createdTo: "2020-01-01T00:00:00+01:00" })).toBe("");
    expect((await api.data("{ tags }")).tags).toEqual(["list", "north"]);
  });

  it("refuses a day that does not exist, and another order's cursor", async () => {
    expect(
      (await api.error('{ studies(filter: { operatingDateTo: "2026-02-30" }) { totalCount } }')).message,
    ).toContain("2026-01-31");
    const { endCursor } = (await api.data("{ studies(first: 1) { pageInfo { endCursor } } }")).studies
      .pageInfo;
    expect(
      await api.error(`{ studies(after: "${endCursor}", orderBy: EXPECTED_COST_ASC) { nodes { id } } }`),
    ).toMatchObject({ field: "after" });
  });

  it("takes as many SQL statements for four studies as for one, however deeply nested", async () => {
    const query = (first: number) => `{ studies(first: ${first}, filter: { statuses: [SUCCEEDED] }) { nodes {
      quantile(p: 0.9) surrogate { aliases study { name } } analyses { totalCount nodes { id } }
      scenarios(first: 3) { totalCount nodes { cost availableMw } }
      problem { grid { buses { nodes { number } } } farms { klModel { site { klModels { totalCount nodes { id } } } } } } } } }`;
    const one = await countStatements(() => api.data(query(1)));
    expect(one).toBeGreaterThan(10);
    expect(await countStatements(() => api.data(query(4)))).toBe(one);
  });
});

describe("a stored study", () => {
  it("has labels that can be changed and cleared", async () => {
    const { problem } = await createSmallProblem(api);
    const { id } = await api.runStudy({
      problem,
      method: level2,
      tags: ["x"],
      notes: "first",
      operatingDate: "2026-03-01",
    });
    const changes = { id, tags: ["y", "y", '{a,"b"}'], operatingDate: null };
    expect(
      await api.mutate("updateStudy", "UpdateStudyInput", changes, "name tags notes operatingDate"),
    ).toEqual({
      name: "study",
      tags: ["y", '{a,"b"}'],
      notes: "first",
      operatingDate: null,
    });
  });

  it("runs again with changes, keeps the rest, even its site's old curve, and remembers its parent", async () => {
    const { problem, siteId } = await createSmallProblem(api, { rampFractionPerHour: 0.9 });
    const parent = await api.runStudy({ problem, method: level2, tags: ["x"] }, "expectedCost");
    await api.mutate("updateSite", "UpdateSiteInput", {
      id: siteId,
      powerCurve: { speed: [0, 50], fraction: [0, 1] },
    });
    const child = await rerun(
      { studyId: parent.id, problem: { loadFactors: [1, 1, 1.1], rampFractionPerHour: null } },
      "expectedCost tags parent { id } method { level } problem { rampFractionPerHour }",
    );
    expect(child).toMatchObject({
      tags: ["x"],
      parent: { id: parent.id },
      method: { level: 2 },
      problem: { rampFractionPerHour: null },
    });
    // Ten more MWh from the unit at 30.
    expect(child.expectedCost - parent.expectedCost).toBeCloseTo(300, 6);
  });

  it("tells a rerun that clears a list from one that keeps it, under one idempotency key", async () => {
    const { id: studyId } = await api.runStudy({
      problem: (await createSmallProblem(api)).problem,
      method: level2,
    });
    await rerun({ studyId, idempotencyKey: "again" });
    const input = { studyId, idempotencyKey: "again", problem: { farms: [] } };
    expect(
      await api.error("mutation ($input: RerunStudyInput!) { rerunStudy(input: $input) { id } }", { input }),
    ).toMatchObject({ code: "CONFLICT" });
  });

  it("exports its scenarios as CSV, over several pages", async () => {
    const { problem } = await createSmallProblem(api);
    const study = await api.runStudy(
      { problem, method: { monteCarlo: { samples: 1000 } } },
      "expectedCost scenarios { totalCount }",
    );
    const rows = await csv(`/exports/studies/${study.id}/scenarios.csv`);
    expect(rows.map((row) => Number(row.index))).toEqual([...new Array(study.scenarios.totalCount).keys()]);
    expect(Object.keys(rows[0]).join()).toBe(
      "index,purpose,relaxed,cached,cost,shedMwh,curtailedMwh,xi0,xi1,xi2,fairSample",
    );
    const design = rows.filter((row) => row.purpose === "DESIGN");
    expect(design.reduce((sum, row) => sum + Number(row.cost), 0) / 1000).toBeCloseTo(study.expectedCost, 7);
    expect((await fetch(`${api.url}/exports/studies/nothing/scenarios.csv`)).status).toBe(404);
  });
});

describe("a comparison", () => {
  const compare = async (ids: string[]) =>
    (
      await api.data(
        `query ($ids: [ID!]!) { compareStudies(ids: $ids) { others { expectedCostDifference expectedCostDifferenceError significant paired
           quantileDifference(p: 0.9) inputDifferences { field description } sobolShifts { farm baseline study } } } }`,
        { ids },
      )
    ).compareStudies.others;

  it("resolves, on common ξ, a difference far below either study's error", async () => {
    const { problem } = await createSmallProblem(api);
    const baseline = await api.runStudy(
      { problem, method: { monteCarlo: { samples: 200 } } },
      "expectedCostError",
    );
    const dearer = await rerun({ studyId: baseline.id, problem: { loadFactors: [1, 1.001, 1] } });
    const reseeded = await rerun({ studyId: dearer.id, method: { monteCarlo: { samples: 200, seed: 2 } } });
    const [paired, unpaired] = await compare([baseline.id, dearer.id, reseeded.id]);
    // A tenth of a MWh more from the unit at 30, whatever the wind.
    expect(paired).toMatchObject({
      expectedCostDifference: expect.closeTo(3, 6),
      paired: true,
      significant: true,
    });
    expect(paired.expectedCostDifferenceError).toBeLessThan(baseline.expectedCostError / 100);
    expect(paired.inputDifferences).toEqual([
      { field: "loadFactors", description: "The load factor rises in hour 1, from 1 to 1.001." },
    ]);
    expect(unpaired.paired).toBe(false);
    expect(unpaired.expectedCostDifferenceError).toBeGreaterThan(baseline.expectedCostError);
  });

  it("says in words what differs, by content and not by id", async () => {
    const baseline = await api.runStudy({ problem: (await createSmallProblem(api)).problem, method: level2 });
    const { problem } = await createSmallProblem(api);
    const copy = await api.runStudy({ problem, method: level2 });
    const { klModelId } = await createWindModel(api, { forecastSpeed: [10, 12, 11] });
    const farms = [
      { klModelId, bus: 2, capacityMw: 120 },
      { klModelId, bus: 1, capacityMw: 5, name: "new" },
    ];
    const commitment = [{ generator: 2, on: [false, false, true] }];
    const changed = await api.runStudy({
      problem: { ...problem, farms, commitment, shedPenalty: 900 },
      method: { sparseGrid: { level: 3 } },
    });
    const [same, different] = await compare([baseline.id, copy.id, changed.id]);
    expect(same).toMatchObject({ inputDifferences: [], expectedCostDifference: 0, significant: false });
    expect(different.inputDifferences.map(({ description }: { description: string }) => description)).toEqual(
      [
        "Generator 2 is now off in hours 0-1.",
        "The shedding penalty per MWh goes from 5,000 to 900.",
        'The capacity of farm "hill" goes from 100 MW to 120 MW.',
        'The median wind speed at farm "hill" rises in hours 1-2, most in hour 1, from 10 m/s to 12 m/s.',
        'The farm "new" (5 MW at bus 1) is added.',
        "The method changes from (sparse grid, level 2, order 1) to (sparse grid, level 3, order 2).",
      ],
    );
    expect(different.sobolShifts).toMatchObject([
      { farm: "hill", baseline: expect.closeTo(1, 9) },
      { farm: "new", baseline: null },
    ]);
  });

  it("leaves out load factors that every load's own profile overrides", async () => {
    const { problem } = await createSmallProblem(api, { loadFactors: [0.9, 0.9, 0.9] });
    const baseline = await api.runStudy({ problem, method: level2 });
    const profiled = await rerun({
      studyId: baseline.id,
      problem: { loadFactors: null, loads: [{ area: 2, mw: [80, 80, 80] }] },
    });
    expect((await compare([baseline.id, profiled.id]))[0].inputDifferences).toEqual([
      { field: "loads", description: "The load of area 2 gets a profile of its own." },
    ]);
  });

  it("exports as CSV in which names stay text and numbers stay numbers", async () => {
    const { problem } = await createSmallProblem(api);
    const baseline = await api.runStudy({ name: "=1+1", problem, method: level2 });
    const cheaper = await rerun({
      studyId: baseline.id,
      name: 'a,"b";@SUM(1)',
      problem: { loadFactors: [1, 1, 0.9] },
    });
    const rows = await csv(`/exports/comparison.csv?ids=${baseline.id},${cheaper.id}`);
    expect(rows.map((row) => row.name)).toEqual(["'=1+1", `a,"b";'@SUM(1)`]);
    expect(Number(rows[1].expectedCostDifference)).toBeCloseTo(-300, 6);
  });
});

describe("deleting", () => {
  const remove = (mutation: string, id: string) => `mutation { ${mutation}(id: "${id}") }`;
  const unused = async () => (await api.data("{ solveCache { unusedCount } }")).solveCache.unusedCount;

  it("refuses what is in use, names the user, and frees solves only with their last study", async () => {
    const { problem, gridId, siteId, klModelId } = await createSmallProblem(api, { shedPenalty: 123 });
    const parent = await api.runStudy(
      { name: "keeper", problem, method: level2 },
      "solves { solved } surrogate { id }",
    );
    const child = await rerun({ studyId: parent.id, name: "child" });
    await api.mutate(
      "setSurrogateAlias",
      "SetSurrogateAliasInput",
      { name: "kept", surrogateId: parent.surrogate.id },
      "name",
    );
    for (const [mutation, id] of Object.entries({
      deleteGrid: gridId,
      deleteSite: siteId,
      deleteKlModel: klModelId,
    })) {
      expect(await api.error(remove(mutation, id))).toMatchObject({
        code: "IN_USE",
        message: expect.stringContaining(`study "keeper" (${parent.id})`),
      });
    }
    expect((await api.error(remove("deleteStudy", parent.id))).message).toBe(
      `The study is in use by its rerun, study "child" (${child.id}); the alias kept`,
    );

    await api.data(remove("deleteStudy", child.id));
    expect(await unused()).toBe(0);
    await api.data('mutation { deleteSurrogateAlias(name: "kept") }');
    await api.data(remove("deleteStudy", parent.id));
    expect(await api.data(`{ surrogate(id: "${parent.surrogate.id}") { id } }`)).toEqual({ surrogate: null });
    expect(await unused()).toBe(parent.solves.solved);
    const { totalCount } = (await api.data("{ solveCache { totalCount } }")).solveCache;
    expect(await api.data("mutation { pruneSolves }")).toEqual({ pruneSolves: parent.solves.solved });
    expect((await api.data("{ solveCache { totalCount } }")).solveCache.totalCount).toBe(
      totalCount - parent.solves.solved,
    );

    await api.data(remove("deleteSite", siteId));
    await api.data(remove("deleteGrid", gridId));
    expect(await api.data(`{ klModel(id: "${klModelId}") { id } }`)).toEqual({ klModel: null });
    expect(await api.error(remove("deleteGrid", gridId))).toMatchObject({ code: "NOT_FOUND" });
  });
});

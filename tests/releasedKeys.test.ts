import { expect, it } from "vitest";
import { queryOnce } from "./support/database.ts";
import { createWindModel } from "./support/smallProblem.ts";
import { useTestServer } from "./support/testServer.ts";

// The expected values are those of release 1.0.0. If one moves, every solve that users have stored misses.

/** It also has what that release did not read: names, start-up and shut-down costs, and a DC line. */
const CASE = `function mpc = pinned
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 100 0 2 0 2 1 0 230 1 1.1 0.9; 3 1 20 0 0 0 2 1 0 230 1 1.1 0.9];
mpc.gen = [1 0 0 0 0 1 100 1 200 10; 2 0 0 0 0 1 100 1 80 0; 3 0 0 0 0 1 100 0 50 5];
mpc.branch = [1 2 0 0.1 0 60 0 0 0 0 1 -30 30; 2 3 0 0.2 0 0 0 0 1.05 2 1 -360 360];
mpc.gencost = [2 500 20 3 0.01 10 5 0; 1 0 0 2 0 0 80 2400; 2 70 0 2 45 0 0 0];
mpc.gen_name = {'coal'; 'gas'; 'oil'};
mpc.dcline = [1 3 1 0 0 0 0 1 1 -10 10 0 0 0 0 0 0];
`;

const api = useTestServer();

it("stores a problem that uses nothing new as 1.0.0 did, under the same keys", async () => {
  const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", {
    name: "g",
    file: { text: CASE },
  });
  const { klModelId } = await createWindModel(api, { modes: 1 });
  const problem = {
    gridId,
    loadFactors: [1, 0.6, 1.3],
    loads: [
      { area: 2, mw: [100, 62, 160] },
      { bus: 3, factors: [1, 2, 0.5] },
    ],
    farms: [{ klModelId, bus: 2, capacityMw: 100 }],
    commitment: [{ generator: 3, on: [false, true, true] }],
    units: [
      { generator: 2, rampUpMwPerHour: 65, rampDownMwPerHour: 70, initialMw: 30 },
      { generator: 3, startUpLimitMw: 20, shutDownLimitMw: 25 },
    ],
    rampFractionPerHour: 0.9,
    costSegments: 4,
    shedPenalty: 900,
  };
  const study = await api.runStudy({ problem, method: { cuts: { maxSolves: 200 } } }, "expectedCost");
  const [run] = await queryOnce(api.databaseUrl, "SELECT fingerprint, problem, task FROM runs");
  const keys = await queryOnce(
    api.databaseUrl,
    "SELECT DISTINCT ON (relaxed) encode(solve_key, 'hex') AS key FROM scenarios ORDER BY relaxed, position",
  );

  expect(run.fingerprint).toMatchInlineSnapshot(
    `"dedfa2ce670803639825a74396a8e02e37057fb83ec3a9bd5ba347bab6cf1728"`,
  );
  expect(keys.map(({ key }) => key)).toMatchInlineSnapshot(`
    [
      "27b860cbfe9dbc040037bb2bd0a72cd7d97f8bf1c6c6bee0c08866ac33e53e62",
      "76e8dd546bc9ec88721f4991af2285a6a64e8edc91d2cbf903e5d562db45efde",
    ]
  `);
  expect(run.problem.replace(gridId, "G").replace(klModelId, "K")).toMatchInlineSnapshot(
    `"{"gridId":"G","loadFactors":[1,0.6,1.3],"loads":[{"area":2,"mw":[100,62,160]},{"bus":3,"factors":[1,2,0.5]}],"farms":[{"name":"hill","klModelId":"K","bus":2,"capacityMw":100,"replacesGenerators":false,"powerCurve":{"speed":[0,100],"fraction":[0,1]}}],"sharedModes":[],"modeCorrelations":[],"commitment":[{"generator":3,"on":[false,true,true]}],"units":[{"generator":2,"rampUpMwPerHour":65,"rampDownMwPerHour":70,"initialMw":30},{"generator":3,"startUpLimitMw":20,"shutDownLimitMw":25}],"rampFractionPerHour":0.9,"costSegments":4,"shedPenalty":900}"`,
  );
  expect(run.task).toMatchInlineSnapshot(
    `"{"kind":"study","method":{"kind":"cuts","seed":1,"maxSolves":200}}"`,
  );
  expect(study.expectedCost.toFixed(4)).toMatchInlineSnapshot(`"6093.9210"`);
});

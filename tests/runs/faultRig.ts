import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, type TestContext } from "vitest";
import { startEmbeddedPostgres } from "../../src/store/embedded/startEmbeddedPostgres.ts";
import { createTestDatabase, queryOnce } from "../support/database.ts";
import type { GraphqlClient } from "../support/graphqlClient.ts";
import { createSmallProblem } from "../support/smallProblem.ts";
import { startTestServer, useTestServer } from "../support/testServer.ts";
import { scratchDirectory, spawnWindfall, until } from "../support/windfallProcess.ts";

const METHOD = { monteCarlo: { samples: 2000 } };
export const RESULT =
  "expectedCost expectedCostError standardDeviation quantile(p: 0.9) solves { design validation solved cached }";

/** The result of the study that `start` starts, once `useUndisturbedStudy` has run it. */
export let undisturbed: Awaited<ReturnType<GraphqlClient["finished"]>>;

export function useUndisturbedStudy() {
  const server = useTestServer();
  beforeAll(async () => {
    undisturbed ??= await server.finished(await start(server), RESULT);
  });
}

export async function start(api: GraphqlClient, method: object = METHOD) {
  const { problem } = await createSmallProblem(api);
  return (await api.mutate("startStudy", "StudyInput", { name: "study", problem, method })).id;
}

/** Databases, servers and processes that are cleared away when the test ends, latest first. */
export function setUp({ onTestFinished }: TestContext) {
  const scratch = scratchDirectory();
  onTestFinished(scratch.remove);
  return {
    dataDir: join(scratch.path, "data"),
    async database() {
      const { url, drop } = await createTestDatabase();
      onTestFinished(drop);
      return url;
    },
    async server(url: string, work = false) {
      const server = await startTestServer(url, { WINDFALL_LOG_LEVEL: "silent" }, { work });
      onTestFinished(server.close);
      return server;
    },
    spawn(args: string[], env: Record<string, string>, sabotage?: string, after = 1200) {
      const saboteur = sabotage && {
        NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL("../support/sabotage.cjs", import.meta.url)))}`,
        SABOTAGE: sabotage,
        SABOTAGE_AFTER: String(after),
        SABOTAGE_DIRECTORY: scratch.path,
      };
      const child = spawnWindfall(args, { WINDFALL_SOLVER_THREADS: "1", ...env, ...saboteur });
      onTestFinished(async () => void (await child.stop()));
      return child;
    },
    /** Waits until a solver thread is held in the middle of a batch, and some solves are stored. */
    async struck(url: string) {
      await until(() => existsSync(join(scratch.path, "struck")));
      await until(async () => (await storedSolves(url)).length > 0);
      return storedSolves(url);
    },
    /** With the sabotage "step": how many solves have begun, and how many may end. */
    begun: () => statSync(join(scratch.path, "struck"), { throwIfNoEntry: false })?.size ?? 0,
    allow: (solves: number) => writeFileSync(join(scratch.path, "allowed"), ".".repeat(solves)),
    release: () => writeFileSync(join(scratch.path, "released"), ""),
  };
}

/** Each solve with the transaction that wrote it, which shows whether it was ever written again. */
export async function storedSolves(url: string) {
  return (await queryOnce(url, "SELECT encode(key, 'hex') || xmin AS solve FROM solves")).map(
    (row) => row.solve,
  );
}

export async function expectUndisturbed(
  api: GraphqlClient,
  id: string,
  url: string,
  storedBefore: string[] = [],
) {
  const { solves, ...figures } = await api.finished(id, `${RESULT} scenarios { totalCount }`);
  const total = undisturbed.solves.design + undisturbed.solves.validation;
  expect(figures).toEqual({
    id,
    status: "SUCCEEDED",
    error: null,
    expectedCost: expect.closeTo(undisturbed.expectedCost, 8),
    expectedCostError: expect.closeTo(undisturbed.expectedCostError, 8),
    standardDeviation: expect.closeTo(undisturbed.standardDeviation, 8),
    quantile: expect.closeTo(undisturbed.quantile, 8),
    scenarios: { totalCount: total },
  });
  const stored = new Set(await storedSolves(url));
  expect(stored.size).toBe(total);
  expect(storedBefore.filter((solve) => !stored.has(solve))).toEqual([]);
  return solves;
}

export async function joinEmbedded(dataDir: string, { onTestFinished }: TestContext) {
  const postgres = await startEmbeddedPostgres(dataDir);
  onTestFinished(() => postgres.stop());
  return postgres.url;
}

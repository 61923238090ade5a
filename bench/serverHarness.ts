import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { buildDayModel } from "../src/dispatch/model/dayModel.ts";
import { createTextbookSolver } from "../src/dispatch/textbook/textbookSolver.ts";
import type { GraphqlClient } from "../tests/support/graphqlClient.ts";
import { readReference } from "../tests/support/referenceFiles.ts";
import { loadReferenceStudy } from "../tests/support/referenceStudy.ts";
import { scratchDirectory, spawnWindfall } from "../tests/support/windfallProcess.ts";
import { randomMw } from "./randomMw.ts";

/** A real server process on an empty embedded store, unless `env` names another. */
export async function withServer<T>(
  env: Record<string, string>,
  work: (api: GraphqlClient, pid: number, dataDir: string) => Promise<T>,
) {
  const scratch = scratchDirectory();
  const server = spawnWindfall(["serve"], {
    WINDFALL_DATA_DIR: scratch.path,
    WINDFALL_LOG_LEVEL: "warn",
    ...env,
  });
  try {
    return await work(await server.client(), server.pid, scratch.path);
  } finally {
    process.stderr.write((await server.stop()).stderr);
    scratch.remove();
  }
}

export const referenceStudy = (name: string) => readReference(`${name}.study.json`);

/** From sending `startStudy` to hearing, by subscription, that its result and surrogate are stored. */
export async function timeStudy(api: GraphqlClient, problem: object, method?: object) {
  const socket = createClient({
    url: `${api.url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    lazy: false,
  });
  const start = performance.now();
  const { id } = await api.mutate("startStudy", "StudyInput", { name: "bench", problem, method });
  for await (const _ of socket.iterate({ query: `subscription { studyProgress(id: "${id}") { status } }` }));
  const seconds = (performance.now() - start) / 1000;
  await socket.dispose();
  const study = await api.finished(
    id,
    "expectedCost expectedCostError solves { design solved cached } surrogate { id }",
  );
  if (study.status !== "SUCCEEDED") throw new Error(`the study is ${study.status}: ${study.error}`);
  return { seconds, ...study };
}

/** One solve of the textbook LP as a persistent, warm-started model, on this thread, at random ξ. */
export async function baselineSeconds(name: string, solves = 400) {
  const { problem, wind } = loadReferenceStudy(name);
  const solver = await createTextbookSolver(buildDayModel(problem), { warmStart: true });
  const nextMw = randomMw(wind);
  const solve = () => solver.solve(nextMw(), "exact");
  for (let i = 0; i < 20; i++) solve();
  const start = performance.now();
  for (let i = 0; i < solves; i++) solve();
  const seconds = (performance.now() - start) / 1000 / solves;
  solver.dispose();
  return seconds;
}

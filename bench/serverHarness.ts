import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { buildDayModel } from "../src/dispatch/model/dayModel.ts";
import { createTextbookSolver } from "../src/dispatch/textbook/textbookSolver.ts";
import { createRandom } from "../src/numerics/sampling/random.ts";
import type { GraphqlClient } from "../tests/support/graphqlClient.ts";
import { hasPublicData, readReference } from "../tests/support/referenceFiles.ts";
import { loadReferenceStudy } from "../tests/support/referenceStudy.ts";
import { scratchDirectory, spawnWindfall } from "../tests/support/windfallProcess.ts";

export function exitWithoutShared() {
  if (hasPublicData) return;
  console.log("Skipped: this benchmark needs the public data (docs/public-data.md).");
  process.exit(0);
}

/** A real server process on an empty embedded store. */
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
  const random = createRandom(1);
  const availableMw = new Float64Array(wind.sources * wind.hours);
  const solve = () => {
    wind.availableMw(
      Float64Array.from({ length: wind.dimension }, () => random.normal()),
      availableMw,
    );
    solver.solve(availableMw, "exact");
  };
  for (let i = 0; i < 20; i++) solve();
  const start = performance.now();
  for (let i = 0; i < solves; i++) solve();
  const seconds = (performance.now() - start) / 1000 / solves;
  solver.dispose();
  return seconds;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const show = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function report(what: string, measured: string, target: string) {
  console.log(`${what}\n    ${measured}\n    target: ${target}`);
}

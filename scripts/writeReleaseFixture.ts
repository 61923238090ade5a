// Writes what later releases are held to: this release's schema, a dump with every kind of object, and its answers.
//   npm run release:fixture [-- --replace]
// It needs the system's Postgres, which it finds by pg_config.
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { VERSION } from "../src/version.ts";
import { spawnWindfall } from "../tests/support/windfallProcess.ts";
import { crashInBacktest, leaveQueued } from "./release/leaveUnfinished.ts";
import { listQueries } from "./release/listQueries.ts";
import { releaseFiles } from "./release/releaseFiles.ts";
import { startScratchCluster } from "./release/scratchCluster.ts";
import { storeBacktests, storeFolderStudies } from "./release/storeFolderStudies.ts";
import { storeSourceStudies } from "./release/storeSourceStudies.ts";
import { storeWindStudies } from "./release/storeWindStudies.ts";

const files = releaseFiles(VERSION);
const { replace } = parseArgs({ options: { replace: { type: "boolean" } } }).values;
if (existsSync(files.dump) && !replace) {
  console.error(
    `${VERSION} has a dump, and a released one never changes. Until it is out, --replace writes it anew.`,
  );
  process.exit(1);
}

const cluster = startScratchCluster();
const serve = (...flags: string[]): ReturnType<typeof spawnWindfall> =>
  spawnWindfall(["serve", ...flags], { DATABASE_URL: cluster.url });
let server = serve();
try {
  let api = await server.client();
  const studyIds = [
    await storeWindStudies(api),
    await storeSourceStudies(api),
    await storeFolderStudies(api),
  ];
  const backtestIds = await storeBacktests(api);
  // The first request for a dispatch stores its details, and so answers unlike all later ones.
  for (const [id] of studyIds) await api.data(`mutation { solveStudyDispatch(studyId: "${id}") { prices } }`);
  await crashInBacktest(api, cluster.url, () => server.stop("SIGKILL"));

  server = serve("--no-worker");
  api = await server.client();
  const [[sparseGridId]] = studyIds;
  const queued = { id: await leaveQueued(api, sparseGridId), sameAs: sparseGridId };
  const answers = [];
  for (const query of await listQueries(api, { studyIds, backtestIds }))
    answers.push({ query, data: await api.data(query) });
  const exports = [];
  for (const { id } of (await api.data("{ surrogates { nodes { id } } }")).surrogates.nodes)
    exports.push({ id, text: await (await fetch(`${api.url}/exports/surrogates/${id}.json`)).text() });
  await server.stop();

  writeFileSync(files.dump, gzipSync(cluster.dump()));
  writeFileSync(files.answers, gzipSync(JSON.stringify({ answers, queued, exports })));
  copyFileSync("schema.graphql", files.schema);
  console.log(`Wrote ${Object.values(files).join(", ")}.`);
} finally {
  await server.stop("SIGKILL");
  cluster.remove();
}

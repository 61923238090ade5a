// npx tsx bench/lookups.ts
// Surrogate lookups, in process and over HTTP on loopback, of the order-2 PCE and the cuts of `paper`.
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { float64ToBytes } from "../src/formats/bytes/float64.ts";
import { compileDocument } from "../src/formats/surrogate/lookUp.ts";
import { toRows } from "../src/formats/surrogate/points.ts";
import { createRandom } from "../src/numerics/sampling/random.ts";
import { median } from "../src/numerics/statistics/quantile.ts";
import { uploadProblem } from "../tests/support/uploadProblem.ts";
import { exitWithoutPublicData, report, show, target } from "./harness.ts";
import { baselineSeconds, referenceStudy, timeStudy, withServer } from "./serverHarness.ts";

exitWithoutPublicData();
const [POINTS, DIMENSION, ROUNDS, ROUND_MS] = [10_000, 16, 5, 1500];
const random = createRandom(1);
const points = Float64Array.from({ length: POINTS * DIMENSION }, () => random.normal());
const lists = toRows(points, POINTS);

/** Keeps `connections` requests under way for one round. */
async function requestsPerSecond(url: string, payload: object, connections: number) {
  const agent = new Agent({ keepAlive: true });
  const body = JSON.stringify(payload);
  const post = () =>
    new Promise<string>((resolve, reject) => {
      const options = { agent, method: "POST", headers: { "content-type": "application/json" } };
      request(`${url}/graphql`, options, (response) => resolve(text(response)))
        .on("error", reject)
        .end(body);
    });
  let done = 0;
  const start = performance.now();
  const keepPosting = async () => {
    for (; performance.now() - start < ROUND_MS; done++) {
      const reply = await post();
      if (!reply.startsWith('{"data":{') || reply.includes("null")) throw new Error(reply.slice(0, 300));
    }
  };
  await Promise.all(Array.from({ length: connections }, keepPosting));
  agent.destroy();
  return (1000 * done) / (performance.now() - start);
}

async function secondsPerPoint(url: string, id: string) {
  const { evaluate } = compileDocument(
    JSON.parse(await (await fetch(`${url}/exports/surrogates/${id}.json`)).text()),
  );
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    evaluate(points);
    return (performance.now() - start) / 1000 / POINTS;
  });
  return median(times);
}

const baseline = await baselineSeconds("paper");
await withServer({ WINDFALL_MAX_REQUESTS_PER_SECOND: "1000000" }, async (api) => {
  const problem = await uploadProblem(api, referenceStudy("paper"));
  const { id } = (await timeStudy(api, problem, { sparseGrid: { level: 3 } })).surrogate;
  const [pce, cuts] = [
    await secondsPerPoint(api.url, id),
    await secondsPerPoint(api.url, (await timeStudy(api, problem)).surrogate.id),
  ];
  report(
    "An order-2, 16-dimensional PCE, in process, per point",
    `${show(1e9 * pce)} ns, against ${show(1000 * baseline)} ms for a baseline solve: ${show(baseline / pce)}×`,
  );
  target("5,000×", baseline / pce >= 5000);
  console.log(`The default method's cuts, likewise: ${show(1e9 * cuts)} ns: ${show(baseline / cuts)}×`);

  const lookup = (field: string, type: string, points: unknown) => ({
    query: `query ($id: ID!, $points: ${type}) { surrogate(id: $id) { ${field}(points: $points) } }`,
    variables: { id, points },
  });
  const loads: [payload: object, connections: number][] = [
    [{ query: "{ __typename }" }, 16],
    [lookup("evaluate", "[[Float!]!]!", [lists[0]]), 16],
    [lookup("evaluatePacked", "String!", float64ToBytes(points).toString("base64")), 2],
    [lookup("evaluate", "[[Float!]!]!", lists), 2],
  ];
  // The loads take turns, so that a slow spell of the machine falls on all. The first round only warms up.
  const rates = loads.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, load] of loads.entries()) rates[i].push(await requestsPerSecond(api.url, ...load));
  }
  const [empty, single, packed, listed] = rates.map((rounds) => median(rounds.slice(1)));
  report(
    "Single-point lookups over HTTP",
    `${show(single)}/s, against ${show(empty)}/s of { __typename }: ${show((100 * single) / empty)}%`,
  );
  target("70%", single >= 0.7 * empty);
  report(
    "10,000 points in one request, against single lookups",
    `packed ${show(POINTS * packed)} points/s: ${show((POINTS * packed) / single)}×; as lists ${show(POINTS * listed)} points/s: ${show((POINTS * listed) / single)}×`,
  );
  target("50×, packed", POINTS * packed >= 50 * single);
});

import { isInputObjectType } from "graphql";
import { beforeAll, expect, it } from "vitest";
import { queryOnce } from "../../support/database.ts";
import { useSharedServer } from "../../support/testServer.ts";
import { until } from "../../support/windfallProcess.ts";
import { createExamples, type Examples } from "./examples.ts";
import {
  fieldsWithArguments,
  LONG_LIST,
  LONG_TEXT,
  type Request,
  requestsOf,
  schema,
} from "./hardRequests.ts";

/** Lists that take time in proportion to their length, and so need no limit but those on a request's values, points and cost. */
const MAY_BE_LONG =
  /\.(missingValues|months|sharedModes|modeCorrelations|points|cdf\.costs|fractionsAt\.speeds)$|^StudyFilter\./;

/** Tests the requests that `choose` takes, of those that make each input of the schema hard in each of a few ways. */
export function testAnyInput(choose: (requests: Request[]) => Request[]) {
  const api = useSharedServer();
  let examples: Examples;
  let requests: ReturnType<typeof requestsOf>;
  beforeAll(async () => {
    examples = await createExamples(api);
    requests = requestsOf(examples);
  });

  it("every argument and input type has an example", () => {
    const owners = fieldsWithArguments.map(({ owner }) => owner);
    expect(
      owners.filter((owner) => !["Query", "Mutation"].includes(owner) && !examples.places[owner]),
    ).toEqual([]);
    const types = Object.values(schema.getTypeMap()).filter(isInputObjectType);
    expect(types.map(({ name }) => name).filter((name) => !requests.seen.has(name))).toEqual([]);
  });

  it("a hard value gives an answer or a refusal in one line, and one that is past its limit a refusal", async () => {
    const chosen = choose([...requests.examples, ...requests.hard]);
    const faults = [];
    for (const request of chosen) {
      const fault = faultOf(request, (await api.send(request.query, request.variables)).errors?.[0]);
      if (fault) faults.push(`${request.input}, as ${request.value}: ${fault}`);
    }
    expect(chosen.length).toBeGreaterThan(50);
    expect(faults).toEqual([]);
  }, 600_000);

  it("a run that was accepted succeeds, or fails for a cause that its user can mend", async () => {
    const rows = (sql: string) => queryOnce(api.databaseUrl, sql);
    const unfinished =
      "SELECT FROM runs WHERE finished_at IS NULL UNION ALL SELECT FROM backtests WHERE finished_at IS NULL";
    await until(async () => (await rows(unfinished)).length === 0, 500_000);
    expect(await rows("SELECT kind, task, error FROM runs WHERE error ~ ' [0-9]+ times'")).toEqual([]);
  }, 600_000);
}

function faultOf({ input, value }: Request, error?: { message: string; extensions: { code: string } }) {
  if (!error) return (value === LONG_TEXT || (value === LONG_LIST && !MAY_BE_LONG.test(input))) && "accepted";
  const isOwnFault = ["INTERNAL_SERVER_ERROR", "UNAVAILABLE"].includes(error.extensions.code);
  const isClear = /^[^\n]{10,2001}$/.test(error.message) && !/\bundefined\b|\bNaN\b/.test(error.message);
  return (isOwnFault || !isClear || value === "its example") && JSON.stringify(error.message.slice(0, 200));
}

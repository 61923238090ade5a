import { actualWindMw, date, datedFolder, studyUpload } from "../../tests/support/datedFolder.ts";
import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";
import { smallPglib } from "../../tests/support/smallFolder.ts";
import { studyFileInput } from "../../tests/support/sourceFiles.ts";
import { until } from "../../tests/support/windfallProcess.ts";
import { ended, runStudyFile, setAlias } from "./startRuns.ts";

const DAY_WITHOUT_ACTUALS = 21;

/** Few hours keep the dump small. */
const HOURS = 3;

export const GIVEN = { commitment: [{ generator: "PEAKER", on: [false, true, false] }] };

/** The second hour's load is more than COAL can give, so that there is something to choose. */
const FOLDER = datedFolder({
  days: 23,
  loadMw: (_, hour) => (hour === 1 ? 125 : 50),
  windMw: (day, hour) => (day === DAY_WITHOUT_ACTUALS ? "" : actualWindMw(day) + (hour % 3)),
});

export const folderStudy = (study: object): object => studyUpload({ hours: HOURS, ...study }, FOLDER);

export async function startBacktest(
  api: GraphqlClient,
  study: object,
  from: number,
  to: number,
): Promise<string> {
  const input = { ...folderStudy(study), from: date(from), to: date(to) };
  return (await api.mutate("startBacktest", "BacktestInput", input)).id;
}

/** A folder's day, chosen with its saving, sampled and settled; a pglib-uc day; and a choice alone. It gives the first and its baseline. */
export async function storeFolderStudies(api: GraphqlClient): Promise<string[]> {
  const chosen = await runStudyFile(
    api,
    folderStudy({
      name: "chosen",
      operatingDate: date(20),
      commitment: { choose: "EXPECTED_COST", scenarios: 16, saving: true },
      method: { cuts: { maxSolves: 64 } },
    }),
  );
  const { commitment } = await api.finished(chosen, "commitment { saving { baseline { id } } }");
  const baseline = await ended(api, "study", commitment.saving.baseline.id);
  const { sampleDispatch } = await api.data(
    `mutation { sampleDispatch(studyId: "${chosen}", days: 600) { id } }`,
  );
  await ended(api, "analysis", sampleDispatch.id);
  await api.mutate("settleStudy", "SettleStudyInput", { studyId: chosen });
  await setAlias(api, "folder/day-ahead", chosen);
  await cancelMidway(api, chosen);

  const files = { "uc.json": JSON.stringify({ ...smallPglib(), reserves: [5, 5, 5] }) };
  const pglib = await runStudyFile(api, studyFileInput({ name: "pglib-uc", grid: "uc.json" }, files));
  const { problem } = await api.finished(pglib, "problem { grid { id } }");
  const choice = await api.mutate("startCommitmentChoice", "CommitmentChoiceInput", {
    name: "pinned",
    problem: { gridId: problem.grid.id },
    choose: { pins: [{ name: "TOP", on: true, hours: [2] }], startFromId: pglib },
    idempotencyKey: "pinned",
  });
  await ended(api, "commitmentChoice", choice.id);
  return [chosen, baseline];
}

/** A choice keeps a checkpoint only if it is stopped. This one prices its start, and then has seconds of work left. */
async function cancelMidway(api: GraphqlClient, studyId: string): Promise<void> {
  const choose = { scenarios: 8192, gap: 0, start: [{ name: "PEAKER", on: [true, true, true] }] };
  const input = { studyId, name: "stopped midway", choose };
  const { id, choice } = await api.mutate("rerunStudy", "RerunStudyInput", input, "id choice { id }");
  await until(
    async () => (await api.data(`{ commitmentChoice(id: "${choice.id}") { cost } }`)).commitmentChoice.cost,
  );
  await api.data(`mutation { cancelStudy(id: "${id}") { id } }`);
  await ended(api, "commitmentChoice", choice.id, "CANCELLED");
}

/** Two backtests to compare, each with a day that is skipped, and one that fails for want of any other. It gives the two. */
export async function storeBacktests(api: GraphqlClient): Promise<string[]> {
  const ids: string[] = [];
  for (const study of [
    { name: "given", ...GIVEN },
    { name: "covered", commitment: { choose: "FORECAST", cover: 0.9 } },
  ]) {
    const id = await startBacktest(api, study, DAY_WITHOUT_ACTUALS - 1, DAY_WITHOUT_ACTUALS + 1);
    ids.push(await ended(api, "backtest", id));
  }
  const empty = await startBacktest(
    api,
    { name: "no actuals", ...GIVEN },
    DAY_WITHOUT_ACTUALS,
    DAY_WITHOUT_ACTUALS,
  );
  await ended(api, "backtest", empty, "FAILED");
  return ids;
}

import { hash } from "node:crypto";
import type { Commitment } from "../../dispatch/problem/problem.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { assertWithin } from "../../inputs/checks/limits.ts";
import { type ChoiceInput, plainSettings } from "../../inputs/choice/choiceSettings.ts";
import type { Day, ProblemInput } from "../../inputs/day/storedProblem.ts";
import type { PreparedLp } from "../../inputs/problem/prepareLp.ts";
import type { Store } from "../../store/connection/store.ts";
import { findRuns } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import { VERSION } from "../../version.ts";
import type { ChoiceTask } from "../engine/runTask.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { Submission } from "../engine/submitRun.ts";
import { choiceKind } from "./choiceKind.ts";
import { countScenarios } from "./choiceScenarios.ts";
import { readCommitment } from "./foundCommitments.ts";

export type ChoiceSubmission = Submission & { task: ChoiceTask };

/** Checks a choice for a day that has no commitment yet. It solves nothing and stores nothing. */
export async function prepareChoice(
  runtime: Runtime,
  { name, operatingDate, day, lp }: Pick<Submission, "name" | "operatingDate"> & { day: Day; lp: PreparedLp },
  { startFromId, ...input }: ChoiceInput,
  isForStudies: boolean,
): Promise<ChoiceSubmission> {
  const { store, limits, requestThreads } = runtime;
  const plain = plainSettings({ ...input, startFromId }, limits);
  const drawn = countScenarios(day.windField, plain);
  if (plain.objective === "EXPECTED_COST")
    assertWithin(limits, "choiceScenarios", drawn, "The choice would solve # scenarios", "choose");
  const start = startFromId === undefined ? input.start : await readStart(store, startFromId, day);
  const settled = await requestThreads.run("settleChoice", {
    lp,
    input: { ...input, start },
    operatingDate: operatingDate ? isoDate(operatingDate) : undefined,
    scenarios: plain.objective === "FORECAST" && plain.cover === undefined ? 1 : drawn,
    limits,
  });
  const settings = { ...plain, ...settled };
  const scenarioCount = plain.objective === "FORECAST" ? 1 : drawn;
  const task: ChoiceTask = { kind: "choice", settings, scenarioCount, isForStudies };
  // The LP's fingerprint leaves out what binds only the commitment, so a choice is known by all of its inputs.
  const fingerprint = hash("sha256", JSON.stringify([VERSION, day.problem, day.windField, settings]));
  return {
    ...{ name, operatingDate, tags: [], notes: null, parentId: null, startingPlanes: null },
    ...{ day, lp: { ...lp, fingerprint }, task, kind: choiceKind.storedAs, method: plain.objective },
    plannedSolves: choiceKind.plan(task, day.windField.dimension, limits),
  };
}

export function givesCommitment({
  commitment,
  commitmentFile,
}: Pick<ProblemInput, "commitment" | "commitmentFile">): boolean {
  return Boolean(commitment?.length || commitmentFile);
}

export function assertNoCommitment(problem: ProblemInput): void {
  if (!givesCommitment(problem)) return;
  throw UserError.about(
    "choose",
    "cannot go with a given commitment: use its pins to hold units, or its start to begin from one",
  );
}

/** A study that has no commitment yet lends the best that its choice has found. */
async function readStart(store: Store, id: string, day: Day): Promise<Commitment[]> {
  const field = "choose.startFromId";
  const [run] = await findRuns(store, [id]);
  if (!run || run.kind === "ANALYSIS") throw UserError.notFound("study or commitment choice", id, field);
  const { units, problem } = await readCommitment(store, run.choiceId ?? id, field);
  if (run.gridId !== day.problem.gridId || problem.loadFactors.length !== day.problem.loadFactors.length)
    throw UserError.about(field, "names a commitment for another grid or another number of hours");
  return units.map(({ generator, on }) => ({ generator, on }));
}

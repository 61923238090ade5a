import { costDifference } from "../../../estimators/statistics/pairedDifference.ts";
import { reportCommitment } from "../../../inputs/day/commitmentReport.ts";
import { gapOf } from "../../../runs/choice/choiceKind.ts";
import { readChoiceFindings } from "../../../runs/choice/foundCommitments.ts";
import { startChoice } from "../../../runs/choice/startChoice.ts";
import type { ChoiceTask, StudyResult } from "../../../runs/engine/runTask.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import type { RunRow } from "../../../store/work/runs.ts";
import { UserError } from "../../../userError.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues } from "../../graphql/chargeValues.ts";
import type { Context } from "../../graphql/context.ts";
import { defineRowLoader, required } from "../../graphql/defineLoader.ts";
import { loadDay, loadGridContent, loadResult, loadRun, loadRunOfKind } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";
import { cancelRun, commitmentOf, problemOf, runFields, runList, runProgress } from "./runs.ts";

const loadFindings = defineRowLoader(readChoiceFindings);

export const choiceResolvers: Resolvers = {
  Query: {
    commitmentChoice: (_, { id }, context) => loadRunOfKind(context, id, "CHOICE"),
    commitmentChoices: runList("commitmentChoices", "CHOICE"),
  },
  Mutation: {
    startCommitmentChoice(_, { input }, { runtime }) {
      if (input.choose?.saving)
        throw UserError.about("choose.saving", "needs a study to price it: use startStudy");
      return startChoice(runtime, withoutNulls(input));
    },
    cancelCommitmentChoice: cancelRun("CHOICE"),
    deleteCommitmentChoice: (_, { id }, { runtime }) => deleteUnused(runtime.store, "choice", id),
  },
  Subscription: { commitmentChoiceProgress: runProgress("CHOICE") },
  Study: { choice: (study, _, context) => choiceOf(context, study) },
  StudyCommitment: {
    cost: async ({ study }, _, context) => (await choiceOf(context, study))?.bestCost,
    lowerBound: async ({ study }, _, context) => (await choiceOf(context, study))?.lowerBound,
    gap: async ({ study }, _, context) => provenGap(await choiceOf(context, study)),
    async saving({ study, startUpCost }, _, context) {
      const baseline = study.baselineId === null ? undefined : await loadRun(context, study.baselineId);
      if (!baseline) return null;
      const [own, other] = await Promise.all(
        [study, baseline].map((run) => loadResult<StudyResult>(context, run)),
      );
      if (!own || !other) return { baseline };
      const { difference, error, paired } = costDifference(own, other, true);
      const { startUpCost: otherStartUpCost } = await required(commitmentOf(context, baseline));
      return { baseline, amount: difference + otherStartUpCost - startUpCost, error, paired };
    },
  },
  CommitmentChoice: {
    solves: runFields.solves,
    problem: (choice, _, context) => problemOf(context, choice),
    objective: (choice) => taskOf(choice).settings.objective,
    targetGap: (choice) => taskOf(choice).settings.gap,
    seconds: (choice) => taskOf(choice).settings.seconds,
    scenarioCount: (choice) => taskOf(choice).scenarioCount,
    seed: (choice) => taskOf(choice).settings.seed,
    cover: (choice) => taskOf(choice).settings.cover,
    pins: (choice) => taskOf(choice).settings.pins,
    cost: ({ bestCost }) => bestCost,
    gap: provenGap,
    stoppedBy: async ({ id }, _, context) => (await loadFindings(context, id))?.stoppedBy,
    startUpCost: async ({ id }, _, context) => (await loadFindings(context, id))?.best?.startUpCost,
    async units({ id, gridId }, _, context) {
      const best = (await loadFindings(context, id))?.best;
      if (!best) return null;
      const [{ problem }, grid] = await Promise.all([
        required(loadDay(context, id)),
        required(loadGridContent(context, gridId)),
      ]);
      chargeValues(context, grid.generators.length, "first");
      return reportCommitment(grid, { ...problem, commitment: best.commitment }).units;
    },
  },
};

async function choiceOf(context: Context, { choiceId }: RunRow): Promise<RunRow | undefined> {
  return choiceId === null ? undefined : loadRun(context, choiceId);
}

function provenGap(choice: RunRow | undefined): number | null {
  const { bestCost = null, lowerBound = null } = choice ?? {};
  return bestCost === null || lowerBound === null ? null : gapOf(bestCost, lowerBound);
}

function taskOf({ task }: RunRow): ChoiceTask {
  return JSON.parse(task);
}

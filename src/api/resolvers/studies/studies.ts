import { isoDate } from "../../../formats/isoDate.ts";
import type { StudyResult, StudyTask } from "../../../runs/engine/runTask.ts";
import { splitCost } from "../../../runs/study/costSplit.ts";
import { planStudy } from "../../../runs/study/planStudy.ts";
import type { StudyRequest } from "../../../runs/study/prepareStudy.ts";
import { relabelStudy } from "../../../runs/study/relabelStudy.ts";
import { rerunStudy } from "../../../runs/study/rerunStudy.ts";
import { startStudy } from "../../../runs/study/startStudy.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import type { RunRow } from "../../../store/work/runs.ts";
import type { Resolvers, StudyInput } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadDay, loadResult, loadRun, loadRunOfKind } from "../../graphql/loaders.ts";
import { toStoredDate } from "../../graphql/scalars.ts";
import { keepingTopNulls, withoutNulls } from "../../graphql/withoutNulls.ts";
import { toMethod } from "./methods.ts";
import { cancelRun, commitmentOf, problemOf, runFields, runProgress } from "./runs.ts";

export const studyResolvers: Resolvers = {
  Query: {
    study: (_, { id }, context) => loadRunOfKind(context, id, "STUDY"),
    planStudy(_, { input }, context) {
      chargeValues(context, WEIGHTS.plan, "input");
      return planStudy(context.runtime, toRequest(input), { maySolve: context.access === "WRITE" });
    },
  },
  Mutation: {
    startStudy: (_, { input }, { runtime }) => startStudy(runtime, toRequest(input)),
    rerunStudy: (_, { input: { problem, method, operatingDate, ...rest } }, { runtime }) =>
      rerunStudy(runtime, {
        ...keepingTopNulls(rest),
        problem: keepingTopNulls(problem ?? {}),
        method: method && toMethod(method),
        operatingDate: toStoredDate(operatingDate),
      }),
    cancelStudy: cancelRun("STUDY"),
    async updateStudy(_, { input: { id, name, tags, notes, operatingDate } }, { runtime: { store } }) {
      const labels = { name: name === null ? "" : name, tags: tags === null ? [] : tags, notes };
      return relabelStudy(store, id, { ...labels, operatingDate: toStoredDate(operatingDate) });
    },
    deleteStudy: (_, { id }, { runtime }) => deleteUnused(runtime.store, "study", id),
  },
  Subscription: { studyProgress: runProgress("STUDY") },
  Study: {
    ...runFields,
    operatingDate: ({ operatingDate }) => operatingDate && isoDate(operatingDate),
    parent: ({ parentId }, _, context) => (parentId === null ? null : loadRun(context, parentId)),
    problem: (study, _, context) => problemOf(context, study),
    commitment: (study, _, context) => commitmentOf(context, study),
    totalCost: async (study, _, context) =>
      study.expectedCost === null
        ? null
        : study.expectedCost + (await required(commitmentOf(context, study))).startUpCost,
    async costSplit(study, _, context) {
      const result = await loadResult<StudyResult>(context, study);
      return result && splitCost(result, (await required(loadDay(context, study.id))).problem.shedPenalty);
    },
    method: (study) => taskOf(study).method,
    screeningThreshold: (study) => taskOf(study).screening?.threshold,
    planesFromStudyId: (study) => taskOf(study).planesFromStudyId,
  },
};

function taskOf({ task }: RunRow): StudyTask {
  return JSON.parse(task);
}

function toRequest({ method, operatingDate, ...rest }: StudyInput): StudyRequest {
  return {
    ...withoutNulls(rest),
    choose: withoutNulls(rest.choose),
    method: method ? toMethod(method) : undefined,
    operatingDate: toStoredDate(operatingDate ?? undefined),
  };
}

import type { Convergence, ConvergenceSeries } from "../../../estimators/analyses/convergence.ts";
import type { OrderAnalysis } from "../../../estimators/analyses/orderAnalysis.ts";
import type { Slice } from "../../../estimators/analyses/slice.ts";
import { startAnalysis } from "../../../runs/analysis/startAnalysis.ts";
import type { AnalysisTask } from "../../../runs/engine/runTask.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import type { RunRow } from "../../../store/work/runs.ts";
import type {
  AnalysisKind,
  AnalysisTaskInput,
  ConvergenceYardstick,
  Resolvers,
} from "../../generated/resolvers.ts";
import { childConnection } from "../../graphql/connection.ts";
import type { Context } from "../../graphql/context.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadResult, loadRun, loadRunOfKind } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";
import { METHOD_KINDS, toMethod } from "./methods.ts";
import { cancelRun, runFields, runList, runProgress } from "./runs.ts";

const YARDSTICKS: Record<ConvergenceSeries["measuredAgainst"], ConvergenceYardstick> = {
  nextLevel: "NEXT_LEVEL",
  nextSampleSize: "NEXT_SAMPLE_SIZE",
  reference: "REFERENCE",
};

export const analysisResolvers: Resolvers = {
  Query: {
    analysis: (_, { id }, context) => loadRunOfKind(context, id, "ANALYSIS"),
    analyses: runList("analyses", "ANALYSIS"),
  },
  Mutation: {
    startAnalysis: (_, { input: { task, ...rest } }, { runtime }) =>
      startAnalysis(runtime, { ...withoutNulls(rest), task: toTask(task) }),
    cancelAnalysis: cancelRun("ANALYSIS"),
    deleteAnalysis: (_, { id }, { runtime }) => deleteUnused(runtime.store, "analysis", id),
  },
  Subscription: { analysisProgress: runProgress("ANALYSIS") },
  Study: {
    analyses: ({ id }, args, context) => childConnection(context, args, ["analysesOfStudy", id], loadRun),
  },
  Analysis: {
    ...runFields,
    study: ({ parentId }, _, context) => required(loadRun(context, parentId ?? "")),
    kind: ({ method }) => method.toUpperCase() as AnalysisKind,
    convergence: resultOf<Convergence>("convergence"),
    orders: resultOf<OrderAnalysis>("orders"),
    slice: resultOf<Slice>("slice"),
  },
  ConvergenceSeries: {
    method: ({ method }) => METHOD_KINDS[method],
    measuredAgainst: ({ measuredAgainst }) => YARDSTICKS[measuredAgainst],
  },
};

function resultOf<Result>(
  kind: AnalysisTask["kind"],
): (run: RunRow, args: unknown, context: Context) => Promise<Result | undefined> {
  return async (run, _, context) => (run.method === kind ? loadResult<Result>(context, run) : undefined);
}

function toTask(task: AnalysisTaskInput): AnalysisTask {
  if (task.slice) return { kind: "slice", input: withoutNulls(task.slice) };
  if (task.orders) return { kind: "orders", input: withoutNulls(task.orders) };
  const { methods, ...rest } = task.convergence;
  return { kind: "convergence", input: { ...withoutNulls(rest), methods: methods?.map(toMethod) } };
}

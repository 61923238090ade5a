import type { Grid } from "../../dispatch/problem/grid.ts";
import { type CostDifference, costDifference } from "../../estimators/statistics/pairedDifference.ts";
import { type CommitmentReport, reportCommitment } from "../../inputs/day/commitmentReport.ts";
import { type Day, parseDay } from "../../inputs/day/storedProblem.ts";
import { withOwnInputs } from "../../inputs/day/withOwnInputs.ts";
import { findGridDocuments, findGrids } from "../../store/catalogue/grids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findRunInputs, findRunResults, findRuns, type RunRow } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import type { StudyResult, StudyTask } from "../engine/runTask.ts";
import { haveSameCoordinates } from "../study/prepareStudy.ts";
import { type InputDifference, inputDifferences } from "./inputDifferences.ts";
import { matchFarms } from "./matchFarms.ts";

export interface ComparedStudy extends Day {
  row: RunRow;
  task: StudyTask;
  grid: { name: string; content: Grid };
  /** Null until it is chosen. */
  commitment: CommitmentReport | null;
  result: StudyResult | null;
}

export interface SobolShift {
  farm: string;
  baseline: number | null;
  study: number | null;
  difference: number;
}

export interface ResultDifference {
  cost: CostDifference;
  significant: boolean;
  /** With the starts, which are certain and so add no error. */
  totalCostDifference: number;
  totalCostSignificant: boolean;
  sobolShifts: SobolShift[];
  /** The study's value of a statistic minus the baseline's. */
  of(statistic: (result: StudyResult) => number): number;
}

export interface StudyDifference {
  study: ComparedStudy;
  inputDifferences: InputDifference[];
  /** Null unless both studies have commitments. */
  startsDifference: number | null;
  startUpCostDifference: number | null;
  /** Null unless both studies have results. */
  results: ResultDifference | null;
}

export interface StudyComparison {
  baseline: ComparedStudy;
  others: StudyDifference[];
}

const MAX_STUDIES = 100;

export async function compareStudies(store: Store, ids: string[]): Promise<StudyComparison> {
  if (ids.length < 2 || ids.length > MAX_STUDIES) {
    throw UserError.about("ids", `must name 2 to ${MAX_STUDIES} studies, not ${ids.length}`);
  }
  const [baseline, ...others] = await loadStudies(store, ids);
  return {
    baseline,
    others: others.map((study) => ({
      study,
      inputDifferences: inputDifferences(baseline, study),
      startsDifference: commitmentDifference(baseline, study, "starts"),
      startUpCostDifference: commitmentDifference(baseline, study, "startUpCost"),
      results: compareResults(baseline, study),
    })),
  };
}

async function loadStudies(store: Store, ids: string[]): Promise<ComparedStudy[]> {
  const [rows, inputs, results] = await Promise.all([
    findRuns(store, ids),
    findRunInputs(store, ids),
    findRunResults(store, ids),
  ]);
  const gridIds = rows.map((row) => row.gridId);
  const [grids, documents] = await Promise.all([
    findGrids(store, gridIds),
    findGridDocuments(store, gridIds),
  ]);
  const contents = new Map(documents.map(({ id, document }): [string, Grid] => [id, JSON.parse(document)]));
  return ids.map((id, i) => {
    const row = rows.find((run) => run.id === id && run.kind === "STUDY");
    const input = inputs.find((run) => run.id === id);
    const grid = grids.find((candidate) => candidate.id === row?.gridId);
    const content = grid && contents.get(grid.id);
    if (!row || !input || !content) throw UserError.notFound("study", id, `ids[${i}]`);
    const result = JSON.parse(results.find((run) => run.id === id)?.result ?? "null");
    const day = parseDay(input);
    return {
      ...day,
      problem: withOwnInputs(day.problem, day.problem.own),
      commitment: day.problem.awaitsCommitment ? null : reportCommitment(content, day.problem),
      row,
      task: JSON.parse(row.task),
      grid: { name: grid.name, content },
      result,
    };
  });
}

function commitmentDifference(
  { commitment: before }: ComparedStudy,
  { commitment: after }: ComparedStudy,
  figure: "starts" | "startUpCost",
): number | null {
  return before && after && after[figure] - before[figure];
}

function compareResults(baseline: ComparedStudy, study: ComparedStudy): ResultDifference | null {
  const [before, after] = [baseline.result, study.result];
  if (!before || !after) return null;
  // Pairing needs only that both drew the same ξ for the same coordinates, so it serves an updated forecast too.
  const cost = costDifference(before, after, haveSameCoordinates(baseline.windField, study.windField));
  // A table of scenarios has no shares to compare.
  const [ofBaseline, ofStudy] = [baseline, study].map(({ problem: { farms, sources = [] } }) =>
    baseline.windField.table || study.windField.table ? [] : [...farms, ...sources],
  );
  const sobolShifts = matchFarms(ofBaseline, ofStudy).map(({ name, was, is }) => {
    const [from, to] = [
      was === null ? null : before.sobol.byFarm[was].total,
      is === null ? null : after.sobol.byFarm[is].total,
    ];
    return { farm: name, baseline: from, study: to, difference: (to ?? 0) - (from ?? 0) };
  });
  const totalCostDifference = cost.difference + (commitmentDifference(baseline, study, "startUpCost") ?? 0);
  return {
    cost,
    totalCostDifference,
    totalCostSignificant: Math.abs(totalCostDifference) > cost.error,
    significant: Math.abs(cost.difference) > cost.error,
    sobolShifts,
    of: (statistic) => statistic(after) - statistic(before),
  };
}

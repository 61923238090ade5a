import { posix } from "node:path";
import { inFile, type NamedFile, normalPath } from "../../formats/bytes/fileTree.ts";
import { onDate } from "../../formats/studyFile/namedTables.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { assertStorable } from "../../inputs/checks/assertStorable.ts";
import { assertUploads } from "../../inputs/checks/assertUpload.ts";
import type { ProblemInput } from "../../inputs/day/storedProblem.ts";
import { resolveDay } from "../../inputs/problem/resolveDay.ts";
import { assertDraw, type DrawRequest, sourcesCsv } from "../../inputs/sources/sourcesCsv.ts";
import { atChoiceKeys, readChoice } from "../../inputs/studyFile/choiceKeys.ts";
import { storeStudyFile } from "../../inputs/studyFile/storeStudyFile.ts";
import type { Upload } from "../../inputs/studyFile/upload.ts";
import { atKey, type InputNote, inNestedTables } from "../../inputs/studyFile/upload.ts";
import { allOrNothing } from "../../store/connection/allOrNothing.ts";
import type { RunRow } from "../../store/work/runs.ts";
import type { Runtime } from "../engine/runtime.ts";
import { type Submission, submitRun } from "../engine/submitRun.ts";
import { prepareStudy } from "./prepareStudy.ts";
import { toMethod } from "./toMethod.ts";

export interface StudyFileRequest {
  /** Its path only names it. The paths of `files` are as it gives them. */
  study: NamedFile;
  files?: NamedFile[];
  operatingDate?: string;
  idempotencyKey?: string;
}

export type OpenedRequest = Pick<Upload, "study" | "files" | "note"> & { inputs: InputNote[] };

/** Stores what a study file describes and starts its study. If any of it is refused, none of it stays. */
export async function startStudyFile(
  runtime: Runtime,
  request: StudyFileRequest,
): Promise<{ study: RunRow; inputs: InputNote[] }> {
  const opened = await openRequest(runtime, request);
  const study = await allOrNothing(runtime.store, (store) => {
    const within = { ...runtime, store };
    return submitRun(within, request, async () => {
      const problem = await storeStudyFile({ ...within, ...opened }, request.operatingDate !== undefined);
      return prepareStudyFile(within, opened, problem);
    });
  });
  return { study, inputs: opened.inputs };
}

/** The study of a file whose objects are stored. */
export async function prepareStudyFile(
  runtime: Runtime,
  { study, files, note }: OpenedRequest,
  problem: ProblemInput,
): Promise<Submission> {
  const { name = "", notes, tags, method, screening, planesFromStudyId, commitment } = study;
  const table = commitment && "file" in commitment ? { key: "commitment", reference: commitment } : undefined;
  const { submission, commitmentSummary } = await prepareStudy(runtime, {
    name,
    notes,
    tags,
    screening,
    planesFromStudyId,
    problem,
    choose: readChoice({ ...runtime, study, files, note }),
    method: method && toMethod(method),
    operatingDate: study.operatingDate === undefined ? undefined : new Date(study.operatingDate),
  })
    .catch(inNestedTables(undefined, table ? { commitmentFile: table } : {}))
    .catch(atChoiceKeys({ study }));
  if (table) note(table.key, `${table.reference.file}, ${commitmentSummary}`);
  return submission;
}

/** Scenarios of a study file's day. Its commitment plays no part in them, so a table of it is not read. */
export async function drawStudyFileScenarios(
  runtime: Runtime,
  request: StudyFileRequest,
  draw: DrawRequest,
): Promise<{ csv: string; inputs: InputNote[]; warnings: string[] }> {
  assertDraw(draw);
  const { study, files, note, inputs } = await openRequest(runtime, request);
  return allOrNothing(runtime.store, async (store) => {
    const within = { ...runtime, store };
    const problem = await storeStudyFile(
      { ...within, study, files, note },
      request.operatingDate !== undefined,
    );
    const day = await resolveDay(within, { ...problem, commitmentFile: undefined }, study.operatingDate);
    return { csv: await sourcesCsv(within, day, draw), inputs, warnings: day.problem.warnings ?? [] };
  });
}

/** The study on its day. `note` adds to `inputs`. */
export async function openRequest(runtime: Runtime, request: StudyFileRequest): Promise<OpenedRequest> {
  const { files = [], operatingDate } = request;
  const inputs: InputNote[] = [];
  const note = (key: string, summary: string, warnings: string[] = []): void =>
    void inputs.push({ key, summary, warnings });
  assertUploads(runtime.limits, files, request.study);
  const written = await readStudy(runtime, request.study, note);
  const { study, unmoved } = operatingDate ? onDate(written, operatingDate) : { study: written, unmoved: [] };
  for (const { key, reference } of unmoved)
    note(key, reference.file, [
      `It stays on its own date, ${reference.date}, while the study is of ${operatingDate}.`,
    ]);
  return { study, files, note, inputs };
}

async function readStudy(
  { requestThreads }: Runtime,
  { path, file }: NamedFile,
  note: (key: string, summary: string, warnings: string[]) => void,
): Promise<StudyFile> {
  const { study, warnings } = await requestThreads.run("readStudyFile", file).catch(atKey(path));
  inFile(path, () => assertStorable(study, ""));
  if (warnings.length > 0) note("name", path, warnings);
  return { ...study, name: study.name ?? posix.basename(normalPath(path)).replace(/(\.study)?\.json$/, "") };
}

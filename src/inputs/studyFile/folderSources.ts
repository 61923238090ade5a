import { excerpt } from "../../formats/bytes/fileError.ts";
import type { StudyFileSource } from "../../formats/studyFile/sourceKeys.ts";
import { UserError } from "../../userError.ts";
import { assertWithin } from "../checks/limits.ts";
import type { ProblemInput } from "../day/storedProblem.ts";
import type { GridHistory } from "../history/gridHistories.ts";
import { findOrInsertSource } from "../sources/sources.ts";
import type { Upload } from "./upload.ts";

export function isFromFolder({ sourceId, forecast, actual, quantiles }: StudyFileSource): boolean {
  return (sourceId ?? forecast ?? actual ?? quantiles) === undefined;
}

/** A source would undo what the study itself says of a plant or a load, so those stay as it says. */
export function defaultSources(
  upload: Upload,
  problem: ProblemInput,
  inFolder: GridHistory[],
): StudyFileSource[] {
  const { loadFactors = [], loads = [], profiles = [], farms = [] } = problem;
  const isSet = ({ name, place: { area, generator, bus } }: GridHistory): boolean =>
    area === undefined
      ? profiles.some((profile) => profile.generator === generator || profile.name === name) ||
        farms.some((farm) => farm.replacesGenerators && farm.bus === bus)
      : loadFactors.some((factor) => factor !== 1) || loads.some((load) => (load.area ?? area) === area);
  const left = inFolder.filter(isSet).map(({ name }) => name);
  if (left.length > 0)
    upload.note("sources", left.join(", "), [
      "These have real-time series, but are taken as certain, since the study sets their MW.",
    ]);
  const taken = inFolder.filter((history) => !isSet(history));
  const asked = 'Set "sources" to some of the folder\'s, or to [], as it has #';
  assertWithin(upload.limits, "sources", taken.length, asked, "sources");
  return taken.map(({ name }) => ({ name }));
}

export async function storeFromFolder(
  upload: Upload,
  source: StudyFileSource,
  inFolder: GridHistory[],
  key: string,
): Promise<string> {
  const history = inFolder.find(({ name }) => name === source.name);
  if (!history) {
    const folder =
      inFolder.length > 0 ? ", as the folder has no day-ahead and real-time series of that name" : "";
    throw UserError.about(
      key,
      `needs forecast and actual, or quantiles, for ${excerpt(source.name ?? "")}${folder}`,
    );
  }
  for (const setting of ["kind", "capacityMw"] as const) {
    if ((source[setting] ?? history[setting]) === history[setting]) continue;
    throw UserError.about(
      `${key}.${setting}`,
      `is ${source[setting]}, but the folder's is ${history[setting]}`,
    );
  }
  // A folder's clock has no zone, so it is that of the study's other tables.
  return (await findOrInsertSource(upload.store, { ...history, timeZone: upload.study.timeZone ?? "UTC" }))
    .id;
}

import { hash } from "node:crypto";
import { basename } from "node:path";
import { assertTimeZone } from "../../formats/timeZone.ts";
import type { Client } from "../client/client.ts";
import type { OpenStudyFile } from "../client/studyFiles.ts";
import type { InputNote } from "./inputNotes.ts";
import { measureDependence } from "./measureDependence.ts";
import { readLoads } from "./readLoads.ts";
import { atKey, type Upload } from "./upload.ts";
import { uploadSite } from "./uploadSite.ts";
import { type UploadedWind, uploadWindModel } from "./uploadWindModel.ts";

/** Stores what a study file describes and starts its study. If any of it is refused, none of it stays. */
export async function uploadStudy(
  client: Client,
  file: OpenStudyFile,
): Promise<{ id: string; inputs: InputNote[] }> {
  const created: { id: string; deletion: string }[] = [];
  const inputs: InputNote[] = [];
  const upload: Upload = {
    client,
    file,
    async create<Made extends { id: string }>(
      mutation: string,
      input: object,
      deletion: string,
    ): Promise<Made> {
      const { made } = await client<{ made: Made }>(mutation, { input });
      created.unshift({ id: made.id, deletion });
      return made;
    },
    note: (key, summary, warnings = []) => void inputs.push({ key, summary, warnings }),
  };
  try {
    const input = await toStudyInput(upload);
    const mutation = "mutation ($input: StudyInput!) { study: startStudy(input: $input) { id } }";
    return { id: (await client<{ study: { id: string } }>(mutation, { input })).study.id, inputs };
  } catch (error) {
    // The first error is the one to report. A deletion may fail, as when another study has come to use the object.
    for (const { id, deletion } of created)
      await client(`mutation ($id: ID!) { ${deletion}(id: $id) }`, { id }).catch(() => {});
    throw error;
  }
}

async function toStudyInput(upload: Upload): Promise<object> {
  const { name, notes, tags, operatingDate, method, screening, planesFromStudyId, ...day } =
    upload.file.study;
  const { grid, timeZone, farms, ...problem } = day;
  if (timeZone !== undefined) assertTimeZone(timeZone, "timeZone");
  const gridId = await uploadGrid(upload, grid);
  const loads = await readLoads(upload);
  const [farmInputs, winds, zones] = [[] as object[], [] as UploadedWind[], new Set<string>()];
  for (const [i, farm] of farms.entries()) {
    const key = `farms[${i}]`;
    if (farm.timeZone !== undefined) assertTimeZone(farm.timeZone, `${key}.timeZone`);
    const site = await uploadSite(upload, farm, key);
    const wind = await uploadWindModel(upload, farm, site, key);
    const { bus, capacityMw, replacesGenerators } = farm;
    farmInputs.push({
      klModelId: wind.klModelId,
      powerCurve: site.powerCurve,
      bus,
      capacityMw,
      replacesGenerators,
    });
    winds.push(wind);
    if (!Array.isArray(farm.forecastSpeed)) zones.add(site.timeZone);
  }
  if (zones.size > 1) {
    const warning = "Hour 0 is each farm's own midnight, so their hours may not coincide.";
    upload.note("farms", `their days begin in ${[...zones].join(" and ")}`, [warning]);
  }
  const dependence = await measureDependence(upload, winds);
  return {
    name,
    notes,
    tags,
    operatingDate,
    method,
    screening,
    planesFromStudyId,
    problem: { ...problem, ...loads, ...dependence, gridId, farms: farmInputs },
  };
}

/** A file that is stored under its name already is used again, so that a daily study's history stays with one grid. */
async function uploadGrid({ client, file, create }: Upload, path: string): Promise<string> {
  const bytes = file.read(path);
  const name = basename(path);
  const { grids } = await client<{ grids: { nodes: { id: string }[] } }>(
    "query ($filter: GridFilter) { grids(filter: $filter, first: 1) { nodes { id } } }",
    { filter: { name, sha256: hash("sha256", bytes) } },
  );
  if (grids.nodes.length > 0) return grids.nodes[0].id;
  const mutation = "mutation ($input: ImportGridInput!) { made: importGrid(input: $input) { id } }";
  const input = { name, file: { base64: bytes.toString("base64") } };
  return (await create(mutation, input, "deleteGrid").catch(atKey(path))).id;
}

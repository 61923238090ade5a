import { hash } from "node:crypto";
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { StudyFileFarm } from "../formats/studyFile.ts";
import type { Client } from "./client.ts";
import { located, type OpenStudyFile } from "./studyFiles.ts";

interface Upload {
  client: Client;
  file: OpenStudyFile;
  /** Runs a mutation whose field `made` makes an object, and notes which mutation deletes it again. */
  create(mutation: string, input: object, deletion: string): Promise<string>;
}

/** Stores what a study file describes and starts its study. If any of it is refused, none of it stays. */
export async function uploadStudy(client: Client, file: OpenStudyFile): Promise<string> {
  const made: { id: string; deletion: string }[] = [];
  const create: Upload["create"] = async (mutation, input, deletion) => {
    const { id } = (await client<{ made: { id: string } }>(mutation, { input })).made;
    made.unshift({ id, deletion });
    return id;
  };
  try {
    const input = await toStudyInput({ client, file, create });
    const mutation = "mutation ($input: StudyInput!) { study: startStudy(input: $input) { id } }";
    return (await client<{ study: { id: string } }>(mutation, { input })).study.id;
  } catch (error) {
    // The first error is the one to report. A deletion may fail, as when another study has come to use the object.
    for (const { id, deletion } of made)
      await client(`mutation ($id: ID!) { ${deletion}(id: $id) }`, { id }).catch(() => {});
    throw error;
  }
}

async function toStudyInput(upload: Upload): Promise<object> {
  const { name, notes, tags, operatingDate, method, screening, planesFromStudyId, grid, farms, ...problem } =
    upload.file.study;
  const gridId = await uploadGrid(upload, grid);
  const farmInputs = [];
  for (const [i, farm] of farms.entries()) {
    const uploaded = await uploadFarm(upload, farm, farm.name ?? `farm at bus ${farm.bus}`).catch(
      (error: unknown) => {
        throw located(`farms[${i}]`, error);
      },
    );
    farmInputs.push(uploaded);
  }
  return {
    name,
    notes,
    tags,
    operatingDate,
    method,
    screening,
    planesFromStudyId,
    problem: { ...problem, gridId, farms: farmInputs },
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
  return create(mutation, { name, file: { base64: bytes.toString("base64") } }, "deleteGrid").catch(
    (error: unknown) => {
      throw located(path, error);
    },
  );
}

async function uploadFarm({ client, create }: Upload, farm: StudyFileFarm, name: string): Promise<object> {
  const { name: _, bus, capacityMw, replacesGenerators, powerCurve, ...forecast } = farm;
  const { sites } = await client<{ sites: { nodes: { id: string; powerCurve: unknown }[] } }>(
    "query ($name: String) { sites(filter: { name: $name }) { nodes { id powerCurve { speed fraction } } } }",
    { name },
  );
  const siteId =
    sites.nodes.find((site) => isDeepStrictEqual(site.powerCurve, powerCurve))?.id ??
    (await create(
      "mutation ($input: CreateSiteInput!) { made: createSite(input: $input) { id } }",
      { name, powerCurve },
      "deleteSite",
    ));
  const klModelId = await create(
    "mutation ($input: ForecastKlModelInput!) { made: createForecastKlModel(input: $input) { id } }",
    { ...forecast, siteId },
    "deleteKlModel",
  );
  return { klModelId, bus, capacityMw, replacesGenerators };
}

import { InputError } from "../../client/inputError.ts";
import { chosenFiles, encodeFile } from "../../forms/readValues.ts";
import { type Chosen, encodeAll, filesOfGrid, textOf, withPaths } from "./chosenPaths.ts";
import type { Upload } from "./composeStudyFile.ts";
import { matchPath, namedPaths } from "./matchPaths.ts";

/** The paths that a study file names. One that is not JSON names none here: the server says where its fault is. */
export async function pathsIn(studyFile: File): Promise<string[]> {
  const text = await textOf(studyFile, "study");
  try {
    return namedPaths(JSON.parse(text));
  } catch {
    return [];
  }
}

/** The user's study file as it is, and each file that it names under the path that it uses. */
export async function readStudyFile(values: FormData): Promise<Upload> {
  const [study] = chosenFiles(values, "study");
  const chosen = withPaths([...chosenFiles(values, "files"), ...chosenFiles(values, "folder")]);
  const files = new Map<string, Chosen>();
  for (const named of await pathsIn(study))
    for (const found of await filesAt(named, chosen)) files.set(found.path, found);
  return {
    study: { path: study.name, file: await encodeFile(study, "study") },
    files: await encodeAll([...files.values()], "files"),
  };
}

async function filesAt(named: string, chosen: Chosen[]): Promise<Chosen[]> {
  const [match, other] = matchPath(
    named,
    chosen.map(({ path }) => path),
  );
  if (match === undefined)
    throw new InputError(`The study file names ${named}: choose it too.`, { field: "files" });
  if (other !== undefined)
    throw new InputError(`${named} could be ${match} or ${other}: choose only one.`, { field: "files" });
  const single = chosen.find(({ path }) => path === match);
  if (single) return [{ path: named, file: single.file }];
  const inside = (folder: string, as: string): Chosen[] =>
    chosen
      .filter(({ path }) => path.startsWith(folder))
      .map(({ path, file }) => ({ path: `${as}/${path.slice(folder.length)}`, file }));
  // The series of a folder of tables lie beside it.
  const holdsTables = chosen.some(({ path }) => path.toLowerCase() === `${match}/bus.csv`.toLowerCase());
  const parent = match.slice(0, match.lastIndexOf("/") + 1);
  const beside = holdsTables && parent ? inside(parent, `${named}/..`) : [];
  const own = inside(`${match}/`, named);
  const others = beside.filter(({ file }) => !own.some((each) => each.file === file));
  return filesOfGrid([...own, ...others], "folder");
}

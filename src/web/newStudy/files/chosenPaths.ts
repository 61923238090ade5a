import { InputError } from "../../client/inputError.ts";
import { encodeFile, unreadable } from "../../forms/readValues.ts";
import type { NamedFileInput } from "../../generated/operations.ts";

export interface Chosen {
  /** From the folder that was chosen, whose name comes first; or the file's name alone. */
  path: string;
  file: File;
}

export function withPaths(files: File[]): Chosen[] {
  return files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

export function encodeAll(chosen: Chosen[], field: string): Promise<NamedFileInput[]> {
  return Promise.all(chosen.map(async ({ path, file }) => ({ path, file: await encodeFile(file, field) })));
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** A grid's tables, and the series that they mention. The rest of a folder may be large, or private, and is not sent. */
export async function filesOfGrid(chosen: Chosen[], field: string): Promise<Chosen[]> {
  const named = (name: string): Chosen[] => chosen.filter(({ file }) => file.name.toLowerCase() === name);
  const folders = new Set(named("bus.csv").map(({ path }) => folderOf(path)));
  if (folders.size === 0)
    throw new InputError("The folder is not in RTS-GMLC's layout: it has no bus.csv.", { field });
  const pointers = await Promise.all(named("timeseries_pointers.csv").map(({ file }) => textOf(file, field)));
  const mentioned = pointers.join().toLowerCase();
  return chosen.filter(({ path, file: { name } }) =>
    folders.has(folderOf(path)) && /\.csv$/i.test(name)
      ? true
      : /\.(csv|tsv|txt)$/i.test(name) && mentioned.includes(name.toLowerCase()),
  );
}

/** Windows tools write UTF-16, with a mark. */
export async function textOf(file: File, field: string): Promise<string> {
  const buffer = await file.arrayBuffer().catch(() => {
    throw unreadable(file, field);
  });
  const bytes = new Uint8Array(buffer);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(
    bytes,
  );
}

import { posix } from "node:path";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { type FileTree, inFile, normalPath } from "../bytes/fileTree.ts";
import { isModelled, POINTERS, readPointers } from "./readPointers.ts";

/** The files of a folder that are used, each under `folderKey` of its path from the folder of `bus.csv`. */
export type FolderFiles = Map<string, Uint8Array>;

const TABLES = [
  "bus.csv",
  "gen.csv",
  "branch.csv",
  "dc_branch.csv",
  "storage.csv",
  "reserves.csv",
  "initial_status.csv",
  POINTERS,
];
/** RTS-GMLC's own tables are two folders down from its top. */
const MAX_DEPTH = 2;
const MAX_SEARCHED_FOLDERS = 1000;

/** Pointers do not always have a file's letter case right. */
export function folderKey(path: string): string {
  return normalPath(path).toLowerCase();
}

/** Finds the tables at or below `path`, and the series that they point to. A file that is missing is left out. */
export function collectFolder(tree: FileTree, path: string): FolderFiles {
  const folder = findTables(tree, normalPath(path));
  const files: FolderFiles = new Map();
  const sought = new Set<string>();
  const take = (named: string): void => {
    if (sought.has(folderKey(named))) return;
    sought.add(folderKey(named));
    const found = findFile(tree, folder, normalPath(named));
    if (found) files.set(folderKey(named), tree.read(found));
  };
  for (const table of TABLES) take(table);
  const pointers = files.get(POINTERS);
  inFile(POINTERS, () => {
    for (const pointer of pointers ? readPointers(pointers).filter(isModelled) : []) {
      const named = normalPath(pointer.text("Data File"));
      // A downloaded folder must not be able to have any file on the machine read and sent.
      if (!/^(?:\.\.\/)?(?![./]|\w:).*\.(?:csv|tsv|txt)$/i.test(named))
        throw pointer.error(`${excerpt(named)} must be a CSV file in this folder, or in one beside it`);
      take(named);
    }
  });
  return files;
}

function findTables(tree: FileTree, top: string): string {
  let level = [top];
  for (let depth = 0; depth <= MAX_DEPTH; depth++) {
    const listed = level
      .slice(0, MAX_SEARCHED_FOLDERS)
      .map((folder) => ({ folder, names: tree.list(folder) ?? [] }));
    const found = listed.filter(({ names }) =>
      ["bus.csv", "gen.csv"].every((table) => names.some((name) => name.toLowerCase() === table)),
    );
    if (found.length === 1) return found[0].folder;
    if (found.length > 1)
      throw new UserError(
        `The folder holds several systems, such as ${found[0].folder} and ${found[1].folder}: name one.`,
      );
    level = listed.flatMap(({ folder, names }) =>
      names.filter((name) => !name.startsWith(".")).map((name) => posix.join(folder, name)),
    );
  }
  throw new UserError(
    "The folder is not in RTS-GMLC's layout: neither it nor a folder in it has bus.csv and gen.csv.",
  );
}

function findFile(tree: FileTree, folder: string, named: string): string | null {
  let path = folder;
  for (const part of named.split("/")) {
    const names = part === ".." ? [part] : (tree.list(path) ?? []);
    const name = names.includes(part)
      ? part
      : names.find((other) => other.toLowerCase() === part.toLowerCase());
    if (name === undefined) return null;
    path = posix.join(path, name);
  }
  return tree.list(path) ? null : path;
}

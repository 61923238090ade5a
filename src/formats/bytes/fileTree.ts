import { posix } from "node:path";
import { UserError } from "../../userError.ts";

/** Files by path, with / between its parts: those on the command's disk, or those of an upload. */
export interface FileTree {
  /** The names in a folder; null if the path is not one. */
  list(path: string): string[] | null;
  /** Refuses a path at which there is no file. */
  read(path: string): Uint8Array;
}

export function normalPath(path: string): string {
  return posix.normalize(path.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
}

/** Files that are held in memory. Each is decoded only when it is read. */
export function treeOf(files: [path: string, read: () => Uint8Array][]): FileTree {
  const byPath = new Map(files.map(([path, read]) => [normalPath(path), read]));
  return {
    list(path): string[] | null {
      const prefix = normalPath(path) === "." ? "" : `${normalPath(path)}/`;
      const inside = [...byPath.keys()].filter((key) => key.startsWith(prefix));
      return inside.length > 0
        ? [...new Set(inside.map((key) => key.slice(prefix.length).split("/")[0]))]
        : null;
    },
    read(path): Uint8Array {
      const read = byPath.get(normalPath(path));
      if (!read) throw new UserError(`Cannot read ${path}: it is not among the files that were sent`);
      return read();
    },
  };
}

/** Runs the reading of a file, so that its errors begin with the file's name. */
export function inFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw located(name, error);
  }
}

/** Says where in the user's files a refusal arose. */
export function located(place: string, error: unknown): unknown {
  return error instanceof UserError ? new UserError(`${place}: ${error.message}`, error.details) : error;
}

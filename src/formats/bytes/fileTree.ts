import { posix } from "node:path";
import { UserError } from "../../userError.ts";
import { type FileContent, fileBytes } from "./fileContent.ts";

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

export interface NamedFile {
  path: string;
  file: FileContent;
}

/** The deepest folder that holds all the files. */
export function commonFolder(files: NamedFile[]): string {
  const [first = [], ...others] = files.map(({ path }) => normalPath(path).split("/").slice(0, -1));
  const end = first.findIndex((part, i) => others.some((other) => other[i] !== part));
  return first.slice(0, end < 0 ? undefined : end).join("/") || ".";
}

export function notSent(path: string): UserError {
  return new UserError(`Cannot read ${path}: it is not among the files that were sent`, { field: "files" });
}

/** By `normalPath`. */
export function contentByPath(files: NamedFile[]): Map<string, FileContent> {
  return new Map(files.map(({ path, file }) => [normalPath(path), file]));
}

/** Each file is decoded only when it is read. */
export function treeOfUpload(files: NamedFile[]): FileTree {
  const byPath = contentByPath(files);
  const listings = new Map<string, string[]>();
  return {
    list(path): string[] | null {
      const prefix = normalPath(path) === "." ? "" : `${normalPath(path)}/`;
      const inside = (): string[] => [...byPath.keys()].filter((key) => key.startsWith(prefix));
      const names = listings.get(prefix) ?? [
        ...new Set(inside().map((key) => key.slice(prefix.length).split("/")[0])),
      ];
      listings.set(prefix, names);
      return names.length > 0 ? names : null;
    },
    read(path): Uint8Array {
      const file = byPath.get(normalPath(path));
      if (!file) throw notSent(path);
      return inFile(path, () => fileBytes(file));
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

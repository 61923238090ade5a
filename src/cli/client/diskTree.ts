import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { FileTree } from "../../formats/bytes/fileTree.ts";
import { UserError } from "../../userError.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
};

/** The files on this machine, by their paths from `folder`. */
export function diskTree(folder: string): FileTree {
  return {
    list(path): string[] | null {
      try {
        return readdirSync(resolve(folder, path));
      } catch {
        return null;
      }
    },
    read: (path) => readFile(resolve(folder, path)),
  };
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot read ${path}: ${REASONS[code] ?? code}`);
  }
}

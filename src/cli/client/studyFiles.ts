import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { parseStudyFile, type StudyFile } from "../../formats/studyFile/studyFile.ts";
import { UserError } from "../../userError.ts";

export interface OpenStudyFile {
  study: StudyFile & { name: string };
  /** The bytes of a file that the study names, whose path is relative to the study file. */
  read(path: string): Buffer;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
};

/** The command reads every file and sends its bytes: a server never opens a path. */
export function openStudyFile(path: string): OpenStudyFile {
  const bytes = readFile(path);
  try {
    const study = parseStudyFile(bytes);
    return {
      study: { ...study, name: study.name ?? basename(path).replace(/(\.study)?\.json$/, "") },
      read: (named) => readFile(resolve(dirname(path), named)),
    };
  } catch (error) {
    throw located(path, error);
  }
}

/** Says where in the user's files a refusal arose. */
export function located(place: string, error: unknown): unknown {
  return error instanceof UserError ? new UserError(`${place}: ${error.message}`, error.details) : error;
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot read ${path}: ${REASONS[code] ?? code}`);
  }
}

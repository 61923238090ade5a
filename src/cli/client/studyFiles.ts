import { basename, dirname, resolve } from "node:path";
import { located } from "../../formats/bytes/fileTree.ts";
import { parseStudyFile, type StudyFile } from "../../formats/studyFile/studyFile.ts";
import { readFile } from "./diskTree.ts";

export interface OpenStudyFile {
  study: StudyFile & { name: string };
  /** The bytes of a file that the study names, whose path is relative to the study file. */
  read(path: string): Buffer;
}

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

export { located };

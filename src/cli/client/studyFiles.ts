import { basename, dirname } from "node:path";
import { type FileTree, inFile, type NamedFile, normalPath } from "../../formats/bytes/fileTree.ts";
import { collectFolder } from "../../formats/rtsGmlc/collectFolder.ts";
import { namedTables } from "../../formats/studyFile/namedTables.ts";
import { parseStudyFile } from "../../formats/studyFile/studyFile.ts";
import { diskTree, readFile } from "./diskTree.ts";

/** A study file and every file that it names, as the API takes them. */
export interface OpenStudyFile {
  study: NamedFile;
  files: NamedFile[];
}

/** The command reads every file and sends its bytes: a server never opens a path. */
export function openStudyFile(path: string): OpenStudyFile {
  const bytes = readFile(path);
  const { study } = inFile(path, () => parseStudyFile(bytes));
  const disk = diskTree(dirname(path));
  const read = new Map<string, Uint8Array>();
  const recording: FileTree = {
    list: disk.list,
    read(named): Uint8Array {
      const content = read.get(normalPath(named)) ?? disk.read(named);
      read.set(normalPath(named), content);
      return content;
    },
  };
  if (disk.list(study.grid)) inFile(study.grid, () => collectFolder(recording, study.grid));
  else recording.read(study.grid);
  for (const { key, reference } of namedTables(study)) inFile(key, () => recording.read(reference.file));
  const toFile = ([named, content]: [string, Uint8Array]): NamedFile => ({
    path: named,
    file: { base64: Buffer.from(content).toString("base64") },
  });
  return { study: toFile([basename(path), bytes]), files: [...read].map(toFile) };
}

import type { FileContent } from "../../formats/bytes/fileContent.ts";
import { contentByPath, located, type NamedFile, normalPath, notSent } from "../../formats/bytes/fileTree.ts";
import type { StudyFile } from "../../formats/studyFile/studyFile.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";

/** What was read or fitted for one key of a study file. */
export interface InputNote {
  key: string;
  summary: string;
  warnings: string[];
}

/** What each step of storing a study file works with. Its store is one transaction. */
export interface Upload extends InputContext {
  study: StudyFile;
  files: NamedFile[];
  /** For dated tables that name no date of their own. */
  day?: HourlyTableInput["day"];
  note(key: string, summary: string, warnings?: string[]): void;
}

/** A table that a study file names, and the key that names it. */
export interface NamedTable<Reference extends { file: string } = { file: string }> {
  key: string;
  reference: Reference;
}

const indexes = new WeakMap<NamedFile[], Map<string, FileContent>>();

/** Thousands of keys may each name one of thousands of files, so those are indexed once. */
export function findFile({ files }: Pick<Upload, "files">, path: string): FileContent | undefined {
  if (!indexes.has(files)) indexes.set(files, contentByPath(files));
  return indexes.get(files)?.get(normalPath(path));
}

/** A table's options, with its content in place of its path. */
export function withContent<Reference extends { file: string }>(
  upload: Upload,
  { key, reference }: NamedTable<Reference>,
): Omit<Reference, "file"> & { file: FileContent } {
  const file = findFile(upload, reference.file);
  if (!file) throw located(key, notSent(reference.file));
  return { ...reference, file };
}

/** A `catch` handler that names the key at fault. */
export function atKey(key: string): (error: unknown) => never {
  return (error) => {
    throw located(key, error);
  };
}

/** A `catch` handler that names a table's file, and the key of the option that would mend the fault. */
export function inTable({ key, reference }: NamedTable): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof UserError)) throw error;
    const { field = "file" } = error.details;
    const option = field === "file" || field === "header" ? key : `${key}.${field}`;
    throw new UserError(`${reference.file}: ${error.message} (key ${option})`, {
      ...error.details,
      field: option,
    });
  };
}

/** The same for a request in which tables are nested, by the API's name for each. Other faults are at `key`, if there is one. */
export function inNestedTables(
  key: string | undefined,
  tables: Record<string, NamedTable>,
): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof UserError)) throw error;
    const { field = "" } = error.details;
    const input = Object.keys(tables).find((name) => `${field}.`.startsWith(`${name}.`));
    if (input === undefined) throw key === undefined ? error : located(key, error);
    const option = field.slice(input.length).split(".").at(1);
    const message = error.message.replace(`${input}: `, "");
    return inTable(tables[input])(new UserError(message, { ...error.details, field: option }));
  };
}

import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import { located, type OpenStudyFile } from "../client/studyFiles.ts";

/** What each step of storing a study file works with. */
export interface Upload {
  client: Client;
  file: OpenStudyFile;
  /** Runs a mutation whose field `made` makes an object, and notes which mutation deletes it again. */
  create<Made extends { id: string }>(mutation: string, input: object, deletion: string): Promise<Made>;
  note(key: string, summary: string, warnings?: string[]): void;
}

/** A table that a study file names, and the key that names it. */
export interface NamedTable<Reference extends { file: string } = { file: string }> {
  key: string;
  reference: Reference;
}

/** The API's input for a table: its options, with its bytes in place of its path. */
export function withContent({ file }: Upload, { key, reference }: NamedTable): object {
  try {
    return { ...reference, file: { base64: file.read(reference.file).toString("base64") } };
  } catch (error) {
    throw located(key, error);
  }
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
    const option = field === "file" ? key : `${key}.${field}`;
    throw new UserError(`${reference.file}: ${error.message} (key ${option})`, {
      ...error.details,
      field: option,
    });
  };
}

/** The same for a request in which tables are nested, by the API's name for each. Other faults are at `key`. */
export function inNestedTables(key: string, tables: Record<string, NamedTable>): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof UserError)) throw error;
    const [input, option] = error.details.field?.split(".") ?? [];
    if (!Object.hasOwn(tables, input)) throw located(key, error);
    const message = error.message.replace(`${input}: `, "");
    return inTable(tables[input])(new UserError(message, { ...error.details, field: option }));
  };
}

import type { StudyFile } from "./studyFile.ts";

export interface TableMention {
  key: string;
  /** The study's own object, so that a change to it changes the study. */
  reference: { file: string; date?: string };
}

/** Every table that a study file names, wherever it stands. */
export function namedTables(study: StudyFile): TableMention[] {
  const within = (value: unknown, key: string): TableMention[] => {
    if (typeof value !== "object" || value === null) return [];
    if ("file" in value) return [{ key, reference: value as TableMention["reference"] }];
    if (Array.isArray(value)) return value.flatMap((item, i) => within(item, `${key}[${i}]`));
    return Object.entries(value).flatMap(([name, item]) => within(item, key ? `${key}.${name}` : name));
  };
  return within(study, "");
}

/** The study on another day. Tables that were of its own day move with it; `unmoved` are those that name any other. */
export function onDate(study: StudyFile, date: string): { study: StudyFile; unmoved: TableMention[] } {
  const moved = { ...structuredClone(study), operatingDate: date };
  const dated = namedTables(moved).filter(({ reference }) => reference.date !== undefined);
  for (const { reference } of dated) if (reference.date === study.operatingDate) reference.date = date;
  return { study: moved, unmoved: dated.filter(({ reference }) => reference.date !== date) };
}

import { MAX_NAME_LENGTH } from "../../formats/text/names.ts";
import type { StudyLabels } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";

const MAX_TAGS = 100;
const MAX_NOTES_LENGTH = 100_000;

export function assertName(name: string, field: string): void {
  if (name.trim() === "") throw UserError.about(field, "must not be blank");
  if (name.length > MAX_NAME_LENGTH) {
    throw UserError.about(field, `has ${name.length} characters; the most is ${MAX_NAME_LENGTH}`);
  }
}

/** Checks those that are given, and drops repeated tags. */
export function checkLabels<Labels extends Partial<StudyLabels>>(labels: Labels): Labels {
  const { name, tags, notes } = labels;
  if (name !== undefined) assertName(name, "name");
  if (notes && notes.length > MAX_NOTES_LENGTH) {
    throw UserError.about("notes", `has ${notes.length} characters; the most is ${MAX_NOTES_LENGTH}`);
  }
  if (tags === undefined) return labels;
  if (tags.length > MAX_TAGS)
    throw UserError.about("tags", `has ${tags.length} tags; the most is ${MAX_TAGS}`);
  for (const [i, tag] of tags.entries()) assertName(tag, `tags[${i}]`);
  return { ...labels, tags: [...new Set(tags)] };
}

import { UserError } from "../../userError.ts";
import type { ChoiceInput } from "../choice/choiceSettings.ts";
import { inNestedTables, type Upload, withContent } from "./upload.ts";

/** A study file's `commitment.choose`. Undefined leaves it to the grid, and null says that the commitment is given. */
export function readChoice(upload: Upload): (ChoiceInput & { saving?: boolean }) | null | undefined {
  const { commitment, timeZone } = upload.study;
  if (!commitment) return undefined;
  if (!("choose" in commitment)) return null;
  const { choose: objective, start, ...settings } = commitment;
  if (!start || Array.isArray(start)) return { ...settings, objective, start };
  const table = withContent(upload, { key: "commitment.start", reference: start });
  return { ...settings, objective, startFile: { ...table, siteTimeZone: timeZone } };
}

/** A `catch` handler that names the fields of `choose` by their keys in the study file. */
export function atChoiceKeys({ study: { commitment } }: Pick<Upload, "study">): (error: unknown) => never {
  return (error) => {
    const field = error instanceof UserError ? error.details.field : undefined;
    if (!(error instanceof UserError) || !field || !/^choose\b/.test(field)) throw error;
    const start = commitment && "choose" in commitment ? commitment.start : undefined;
    if (start && "file" in start && field.startsWith("choose.startFile"))
      return inNestedTables(undefined, { "choose.startFile": { key: "commitment.start", reference: start } })(
        error,
      );
    const renamed = (text: string): string => text.replace(/^choose\b/, "commitment");
    throw new UserError(renamed(error.message), { ...error.details, field: renamed(field) });
  };
}

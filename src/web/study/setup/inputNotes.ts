import type { StartStudyFileMutation } from "../../generated/operations.ts";

export type InputNote = StartStudyFileMutation["startStudyFile"]["inputs"][number];

/** By study: how its files were read. The server says so only as it reads them, so this lasts as long as the page. */
export const inputNotes = new Map<string, InputNote[]>();

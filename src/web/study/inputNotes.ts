import type { StartStudyFileMutation } from "../generated/operations.ts";

/** By study: how its files were read. The server says so only when it starts one, so this lasts as long as the page. */
export const inputNotes = new Map<string, StartStudyFileMutation["startStudyFile"]["inputs"]>();

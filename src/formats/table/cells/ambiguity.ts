import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";

const maxListed = 30;

/** The error for a question that only the user can answer. */
export function ambiguity(question: string, field: string, choices: string[], line?: number): UserError {
  const message = `${line ? `Line ${line}: ` : ""}${question}: set ${field} to one of ${listed(choices)}.`;
  return new UserError(message, { code: "AMBIGUOUS_INPUT", field, choices, ...(line && { line }) });
}

export function listed(choices: string[]): string {
  const more = choices.length > maxListed ? ` and ${choices.length - maxListed} more` : "";
  return choices.slice(0, maxListed).map(excerpt).join(", ") + more;
}

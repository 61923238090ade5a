import { UserError } from "../../../userError.ts";
import { listed } from "../../text/phrases.ts";

/** The error for a question that only the user can answer. */
export function ambiguity(question: string, field: string, choices: string[], line?: number): UserError {
  const message = `${line ? `Line ${line}: ` : ""}${question}: set ${field} to one of ${listed(choices)}.`;
  return new UserError(message, { code: "AMBIGUOUS_INPUT", field, choices, ...(line && { line }) });
}

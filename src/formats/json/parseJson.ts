import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";

/** A key whose value is null counts as left out, as it does in GraphQL. A fault is named with its line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, function (this: unknown, _key, value) {
      return value === null && !Array.isArray(this) ? undefined : value;
    });
  } catch (error) {
    if (error instanceof RangeError) throw new UserError("The JSON is nested too deeply");
    throw locate(text);
  }
}

/** The engine's own message gives a position for only some faults, and in words that change with its release. */
function locate(text: string): UserError {
  const faults: ParseError[] = [];
  try {
    parse(text, faults, { disallowComments: true });
  } catch {
    // Its parser recurses, and so gives up on deep nesting.
  }
  if (faults.length === 0) return new UserError("not valid JSON");
  const [{ error, offset, length }] = faults;
  const line = text.slice(0, offset).split("\n").length;
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const found = length > 0 ? excerpt(text.slice(offset, offset + length)) : "the end of the file";
  return new UserError(`not valid JSON at line ${line}: ${cause} at ${found}`, { line });
}

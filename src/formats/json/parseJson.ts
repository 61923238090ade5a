import { type ParseError, parse, printParseErrorCode, visit } from "jsonc-parser";
import { UserError } from "../../userError.ts";
import { excerpt, tooLarge } from "../bytes/fileError.ts";
import { count } from "../text/numbers.ts";
import { countJsonValues } from "./countJsonValues.ts";

/** As many as a request may hold by default. */
const MAX_VALUES = 1_000_000;

/** A key whose value is null counts as left out, as it does in GraphQL. A fault is named with its line. */
export function parseJson(text: string): { value: unknown; warnings: string[] } {
  if (countJsonValues(Buffer.from(text), MAX_VALUES) > MAX_VALUES)
    throw tooLarge(`The JSON holds over ${count(MAX_VALUES)} values, which is the limit`);
  try {
    const value = JSON.parse(text, function (this: unknown, _key, value) {
      return value === null && !Array.isArray(this) ? undefined : value;
    });
    return { value, warnings: repeatedKeyWarnings(text) };
  } catch (error) {
    if (error instanceof RangeError) throw new UserError("The JSON is nested too deeply");
    throw locate(text);
  }
}

/** JSON keeps the last value of a key, so a unit or a list that was pasted in twice would be lost unseen. */
function repeatedKeyWarnings(text: string): string[] {
  const keysOfOpenObjects: Set<string>[] = [];
  const warnings: string[] = [];
  visit(text, {
    onObjectBegin: () => void keysOfOpenObjects.push(new Set()),
    onObjectEnd: () => void keysOfOpenObjects.pop(),
    onObjectProperty(key, _offset, _length, line) {
      const keys = keysOfOpenObjects[keysOfOpenObjects.length - 1];
      if (keys.has(key) && warnings.length < 10)
        warnings.push(
          `The key ${excerpt(key)} comes again at line ${line + 1}, and only its last value is used.`,
        );
      keys.add(key);
    },
  });
  return warnings;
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

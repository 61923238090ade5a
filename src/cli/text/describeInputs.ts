import { printable } from "./printable.ts";

/** As the API gives it. */
export interface InputNote {
  key: string;
  summary: string;
  warnings: string[];
}

/** The part of a report that follows the result. It is empty for a study file that holds all its own numbers. */
export function describeInputs(notes: InputNote[]): string {
  const lines = notes.flatMap(({ key, summary, warnings }) => [
    `  ${printable(`${key}: ${summary}`)}`,
    ...warnings.map((text) => `    Warning: ${printable(text)}`),
  ]);
  return lines.length > 0 ? `\n\nRead and fitted\n${lines.join("\n")}` : "";
}

import fc from "fast-check";
import { expect } from "vitest";
import { UserError } from "../../src/userError.ts";

// For a longer search: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run anyBytes
export const runs = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 120),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** For a reader that takes longer. */
export const fewerRuns = { ...runs, numRuns: Math.ceil(runs.numRuns / 2) };

const pieces = [
  ..."\n,;\t \"'#%-+.:/0919eT[](){}=*^~&é\ufeff",
  ..."\n\n|1e308|-1e999|1e-320|NaN|Inf|-0|99|24:00|2021-03-28 02:30|31/12/99|0000|9999999999999|PM|+14:00|...|%{\n|end|if |mpc.bus|(:, 3)|constructor|__proto__|hour,|Period|UTC|Time zone: ".split(
    "|",
  ),
];

/** A valid file after a few cuts, insertions and copies. */
export const mutated = (files: string[]) =>
  fc
    .tuple(
      fc.constantFrom(...files),
      fc.array(
        fc.tuple(
          fc.nat(9999),
          fc.constantFrom(0, 0, 1, 1, 3, 20, 9999),
          fc.oneof(fc.constantFrom("", ...pieces), fc.nat(9999)),
        ),
        { maxLength: 6 },
      ),
    )
    .map(([file, edits]) =>
      edits.reduce((text, [place, cut, insert]) => {
        const at = place % (text.length + 1);
        const added =
          typeof insert === "string" ? insert : text.slice(insert % (text.length + 1)).slice(0, 30);
        return text.slice(0, at) + added + text.slice(at + cut);
      }, file),
    );

export const inputs = (files: string[]) =>
  fc.oneof(
    { weight: 8, arbitrary: mutated(files).map((text) => Buffer.from(text)) },
    {
      weight: 1,
      arbitrary: fc
        .array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" })
        .map((parts) => Buffer.from(parts.join(""))),
    },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200 }) },
  );

/** The value, which JSON must keep exactly, or null after a one-line UserError. */
export function valueOrRefusal<T>(read: () => T): T | null {
  let value: T;
  try {
    value = read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(error.message).toMatch(/^[^\n]{10,3000}$/);
    expect(error.details.line ?? 1).toBeGreaterThan(0);
    expect(error.message).not.toContain("undefined");
    return null;
  }
  expect(JSON.parse(JSON.stringify(value))).toEqual(value);
  return value;
}

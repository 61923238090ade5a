import { isDeepStrictEqual } from "node:util";

/** "from a to b", with as many digits as it takes to tell them apart. */
export function fromTo(before: number | undefined, after: number | undefined, unit = ""): string {
  let digits = 4;
  const show = (value: number | undefined): string =>
    value === undefined
      ? "not set"
      : `${value.toLocaleString("en-US", { maximumSignificantDigits: digits })}${unit}`;
  while (digits < 17 && show(before) === show(after)) digits++;
  return `from ${show(before)} to ${show(after)}`;
}

/** Ascending whole numbers as "hours 0-5, 9". */
export function listRuns(noun: string, numbers: number[]): string {
  const starts = numbers.filter((n, i) => numbers[i - 1] !== n - 1);
  const ends = numbers.filter((n, i) => numbers[i + 1] !== n + 1);
  const runs = starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`));
  const shown = runs.length > 8 ? [...runs.slice(0, 8), "…"] : runs;
  return `${noun}${numbers.length === 1 ? "" : "s"} ${shown.join(", ")}`;
}

/** The positions at which two lists differ. */
export function differingPositions(before: readonly unknown[], after: readonly unknown[]): number[] {
  const positions = Array.from({ length: Math.max(before.length, after.length) }, (_, i) => i);
  return positions.filter((i) => !isDeepStrictEqual(before[i], after[i]));
}

/** How an hourly series changed, or undefined if it did not. */
export function describeHourly(before: number[], after: number[], unit = ""): string | undefined {
  if (before.length !== after.length) return `goes ${fromTo(before.length, after.length)} hours`;
  const hours = differingPositions(before, after);
  if (hours.length === 0) return undefined;
  const gap = (hour: number): number => Math.abs(after[hour] - before[hour]);
  const most = hours.reduce((worst, hour) => (gap(hour) > gap(worst) ? hour : worst));
  const change = fromTo(before[most], after[most], unit);
  const direction = hours.every((h) => after[h] > before[h])
    ? "rises"
    : hours.every((h) => after[h] < before[h])
      ? "falls"
      : "changes";
  if (hours.length === 1) return `${direction} in hour ${most}, ${change}`;
  return `${direction} in ${listRuns("hour", hours)}, most in hour ${most}, ${change}`;
}

/** The items of two lists side by side, matched by key. */
export function pairBy<T, Key>(
  before: T[],
  after: T[],
  keyOf: (item: T, index: number) => Key,
): [Key, T | undefined, T | undefined][] {
  const [a, b] = [before, after].map((list) => new Map(list.map((item, i) => [keyOf(item, i), item])));
  return [...new Set([...a.keys(), ...b.keys()])].map((key) => [key, a.get(key), b.get(key)]);
}

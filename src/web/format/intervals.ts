import type { IntervalFragment } from "../generated/operations.ts";
import { percent, significant } from "./numbers.ts";

export interface Described {
  value: string;
  detail: string;
}

const NOT_SEEN = "Not seen";

/** An event that no sample showed may still happen, so it is never written as 0. */
export function wasNotSeen({ value, upper }: IntervalFragment): boolean {
  return value === 0 && upper !== 0;
}

export function describeProbability(interval: IntervalFragment): Described {
  const upper = percent(interval.upper ?? 1);
  if (wasNotSeen(interval)) return { value: NOT_SEEN, detail: `below ${upper}` };
  return describe(interval, percent);
}

export function describeEnergy(interval: IntervalFragment): Described {
  if (wasNotSeen(interval)) return { value: NOT_SEEN, detail: "size unknown" };
  const { value, detail } = describe(interval, significant);
  return { value: `${value} MWh`, detail };
}

export function inOneLine({ value, detail }: Described): string {
  return `${value} (${detail})`;
}

function describe({ value, lower, upper }: IntervalFragment, write: (value: number) => string): Described {
  if (upper === null) return { value: write(value), detail: `at least ${write(lower)}` };
  return { value: write(value), detail: lower === upper ? "certain" : `${write(lower)} to ${write(upper)}` };
}

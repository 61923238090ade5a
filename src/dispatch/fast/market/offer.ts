import type { Curve } from "./curveTable.ts";

export const NO_BUS = -1;
export const NOTHING: Curve = { lowerMw: 0, upperMw: 0, cost: 0 };

/**
 * The range of each kind's tie-break, in `tieSize` for each MW injected. Where costs tie, supplies go first, then
 * profiles, units, storage and shedding. Nothing is charged, dumped or sent along a DC line only to use up a supply.
 */
export const TIES = {
  surplus: [-5, -4],
  charge: [-3, -2],
  supply: [-2, -1],
  profile: [-1, -1 / 8],
  backward: [-1 / 4, -1 / 8],
  ceiling: [-1 / 64, -1 / 128],
  energy: [1 / 128, 1 / 64],
  forward: [1 / 8, 1 / 4],
  unit: [0, 1],
  discharge: [1, 2],
  shedding: [2, 3],
  shortfall: [3, 4],
} as const;

/** One variable for each hour, which injects its MW at `bus`. */
export interface Offer {
  bus: number;
  tie: readonly [number, number];
  curveAt(hour: number): Curve;
  /** For a DC line: where its power comes from, and how much is drawn there for each MW that arrives. */
  draw?: { bus: number; perMw: number };
  /** The source that its curves follow. */
  source?: number;
  ramp?: { upMw: number; downMw: number; canBreak(hour: number): boolean };
}

/**
 * A relay passes a quantity from each hour to the next, so that every row can stay within one hour. It is two offers
 * that take turns: the one that sends in an hour receives in the next, and a ramp keeps it from rising on the way, or
 * from falling by more than `lossMw`.
 */
export function relay(
  tie: Offer["tie"],
  lossMw: number,
  sent: (hour: number) => Curve,
  received: (hour: number) => Curve,
  isPassed: (toHour: number) => boolean,
): Offer[] {
  return [0, 1].map((turn) => ({
    bus: NO_BUS,
    tie,
    curveAt: (hour) => (sender(hour) === turn ? sent(hour) : received(hour)),
    ramp: {
      upMw: 0,
      downMw: lossMw,
      canBreak: (hour) => hour > 0 && receiver(hour) === turn && isPassed(hour),
    },
  }));
}

/** Which of a relay's two offers sends in an hour, and which receives. */
export const sender = (hour: number): number => hour % 2;
export const receiver = (hour: number): number => 1 - (hour % 2);

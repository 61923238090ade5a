import { createPchip, type Pchip, pchipSlope, pchipValue } from "../../../numerics/pchip.ts";
import { UserError } from "../../../userError.ts";

/** Output as a fraction of capacity, by speed in m/s. It is 0 below the first speed and above the last, the cut-out. */
export interface PowerCurve {
  speed: number[];
  fraction: number[];
}

export interface CompiledPowerCurve {
  pchip: Pchip;
  /** Always within [0, 1]. */
  fraction(speed: number): number;
  /** d fraction / d speed. The jumps at the table's ends count for nothing. */
  slope(speed: number): number;
}

const MAX_POINTS = 10_000;
/** Closer speeds than this would overflow the cubic between them. */
const MIN_SPEED_STEP = 1e-12;

export function assertPowerCurve({ speed, fraction }: PowerCurve, field: string): void {
  const refuse = (part: string, problem: string): never => {
    throw new UserError(`${field}${part} ${problem}.`, { field: `${field}${part}` });
  };
  if (speed.length !== fraction.length) {
    refuse("", `has ${speed.length} speeds but ${fraction.length} fractions`);
  }
  if (speed.length < 2 || speed.length > MAX_POINTS) {
    refuse("", `needs 2 to ${MAX_POINTS} points, not ${speed.length}`);
  }
  speed.forEach((value, i) => {
    if (!(Number.isFinite(value) && value >= 0))
      refuse(`.speed[${i}]`, `must be 0 m/s or more, not ${value}`);
    if (i > 0 && value - speed[i - 1] < MIN_SPEED_STEP) {
      refuse(`.speed[${i}]`, `must be above the speed before it, but ${value} follows ${speed[i - 1]}`);
    }
    if (!(fraction[i] >= 0 && fraction[i] <= 1)) {
      refuse(`.fraction[${i}]`, `must be a fraction of capacity from 0 to 1, not ${fraction[i]}`);
    }
  });
  if (fraction.every((value) => value === 0)) refuse(".fraction", "is 0 at every speed");
}

/** The curve must have passed `assertPowerCurve`. */
export function compilePowerCurve(curve: PowerCurve): CompiledPowerCurve {
  const pchip = createPchip(curve.speed, curve.fraction);
  const cutIn = curve.speed[0];
  const cutOut = curve.speed[curve.speed.length - 1];
  return {
    pchip,
    fraction: (speed: number): number =>
      speed >= cutIn && speed <= cutOut ? Math.min(1, Math.max(0, pchipValue(pchip, speed))) : 0,
    slope: (speed: number): number => (speed >= cutIn && speed <= cutOut ? pchipSlope(pchip, speed) : 0),
  };
}

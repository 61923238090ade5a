import { pchipInterval } from "../../../numerics/pchip.ts";
import { type CompiledPowerCurve, compilePowerCurve, type PowerCurve } from "./powerCurve.ts";

/** Within half a cell of its centre, a Taylor series of degree 5 gives exp to rounding. */
const CELLS_PER_UNIT = 128;
/** The table covers 0.02 to 400 m/s at most; any log speed beyond takes the plain route. */
const LOWEST_TABULATED = -4;
const HIGHEST_TABULATED = 6;

/**
 * A power curve as a function of log speed, for the estimators' hot loop. One look-up in a table that is
 * uniform in log speed replaces both the call to exp and the search for the curve's interval.
 *
 * Cut-in and cut-out are compared as logarithms, so a forecast that sits exactly on one is inside the curve
 * whichever way exp(log(speed)) rounds. NaN, the sum of opposite infinities, is outside.
 */
export class LogSpeedCurve {
  private readonly curve: CompiledPowerCurve;
  private readonly cutIn: number;
  private readonly cutOut: number;
  private readonly logCutIn: number;
  private readonly logCutOut: number;
  private readonly firstCell: number;
  private readonly speedByCell: Float64Array;
  private readonly intervalByCell: Int32Array;
  /** The curve's knots, with the last moved to infinity so that it ends every search. */
  private readonly knots: Float64Array;

  constructor(powerCurve: PowerCurve) {
    this.curve = compilePowerCurve(powerCurve);
    this.cutIn = powerCurve.speed[0];
    this.cutOut = powerCurve.speed[powerCurve.speed.length - 1];
    this.logCutIn = Math.log(this.cutIn);
    this.logCutOut = Math.log(this.cutOut);
    this.knots = this.curve.pchip.knots.with(-1, Number.POSITIVE_INFINITY);
    this.firstCell = Math.floor(Math.max(this.logCutIn, LOWEST_TABULATED) * CELLS_PER_UNIT);
    const lastCell = Math.ceil(Math.min(this.logCutOut, HIGHEST_TABULATED) * CELLS_PER_UNIT);
    const cells = { length: Math.max(0, lastCell - this.firstCell + 1) };
    const speedAt = (cell: number): number => Math.exp((this.firstCell + cell) / CELLS_PER_UNIT);
    this.speedByCell = Float64Array.from(cells, (_, cell) => speedAt(cell));
    this.intervalByCell = Int32Array.from(cells, (_, cell) =>
      pchipInterval(this.curve.pchip, speedAt(cell - 0.5)),
    );
  }

  /** Writes capacityMw · P(exp(logSpeeds[h])) to `out[offset + h]`. */
  writeMw(logSpeeds: Float64Array, capacityMw: number, out: Float64Array, offset: number): void {
    const { speedByCell, intervalByCell, knots, firstCell } = this;
    const c = this.curve.pchip.coefficients;
    const lowest = Math.max(this.logCutIn, LOWEST_TABULATED);
    const highest = Math.min(this.logCutOut, HIGHEST_TABULATED);
    const toCell = 0.5 - firstCell;
    for (let hour = 0; hour < logSpeeds.length; hour++) {
      const w = logSpeeds[hour];
      if (!(w > lowest && w < highest)) {
        out[offset + hour] = this.isRunning(w) ? capacityMw * this.curve.fraction(this.speed(w)) : 0;
        continue;
      }
      const cell = (w * CELLS_PER_UNIT + toCell) | 0;
      const e = w - (cell + firstCell) * (1 / CELLS_PER_UNIT);
      const e2 = e * e;
      const speed = speedByCell[cell] * (1 + e + e2 * (1 / 2 + e * (1 / 6) + e2 * (1 / 24 + e * (1 / 120))));
      let interval = intervalByCell[cell];
      while (speed >= knots[interval + 1]) interval++;
      const d = speed - knots[interval];
      const at = 4 * interval;
      const fraction = c[at] + d * (c[at + 1] + d * (c[at + 2] + d * c[at + 3]));
      out[offset + hour] = fraction > 0 ? (fraction < 1 ? capacityMw * fraction : capacityMw) : 0;
    }
  }

  /** d fraction / d log speed. */
  slope(logSpeed: number): number {
    if (!this.isRunning(logSpeed)) return 0;
    const speed = this.speed(logSpeed);
    return speed * this.curve.slope(speed);
  }

  private isRunning(logSpeed: number): boolean {
    return logSpeed >= this.logCutIn && logSpeed <= this.logCutOut;
  }

  private speed(logSpeed: number): number {
    return Math.min(this.cutOut, Math.max(this.cutIn, Math.exp(logSpeed)));
  }
}

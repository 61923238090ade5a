import type { WorkingSet } from "../workingSet.ts";
import type { DualDirection } from "./dualDirection.ts";

/**
 * What happens first to a chain as the duals move: its anchor's price meets a slope, or a ramp's dual reaches zero.
 * Either sets a piece of the chain loose. A ramp's dual is the sum of price − slope over the piece that it holds back.
 */
export class ChainEvent {
  /** The step at which it happens; and the same with Harris's allowance, which favours the larger pivot among near ties. */
  step = 0;
  reach = 0;
  isRamp = false;
  /** The anchor, or the later variable of the ramp. */
  index = -1;
  /** The piece's first and last variables, and the sum of its rates. It moves up if that is positive. */
  from = -1;
  to = -1;
  pieceRate = 0;
  readonly allowance: number;
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;

  constructor(set: WorkingSet, direction: DualDirection) {
    this.set = set;
    this.direction = direction;
    this.allowance = 1e-5 * set.offers.tieSize;
  }

  /** Whether the chain that begins at `start` has an event before `horizon`. */
  find(start: number, horizon: number): boolean {
    const { allowance } = this;
    const { rate, minRate } = this.direction;
    const { rampSide, basicPlace, position, price, offers } = this.set;
    const { count, slope } = offers;
    let reach = horizon;
    let anchor = start;
    let gain = 0;
    let gainRate = 0;
    while (basicPlace[anchor] >= 0 && rampSide[anchor + count] !== 0) {
      gain += price[anchor] - slope[position[anchor]];
      gainRate += rate[anchor];
      anchor += count;
      const fall = -rampSide[anchor] * gainRate;
      const gap = rampSide[anchor] * gain;
      if (gap < reach * fall && fall >= minRate && Math.max(gap, 0) + allowance < reach * fall)
        reach = this.note(true, anchor, start, anchor - count, gap, gainRate);
    }
    let end = anchor;
    while (rampSide[end + count] !== 0) end += count;
    let laterGain = 0;
    let laterRate = 0;
    for (let v = end; v > anchor; v -= count) {
      laterGain += price[v] - slope[position[v]];
      laterRate += rate[v];
      const fall = rampSide[v] * laterRate;
      const gap = -rampSide[v] * laterGain;
      if (gap < reach * fall && fall >= minRate && Math.max(gap, 0) + allowance < reach * fall)
        reach = this.note(true, v, v, end, gap, laterRate);
    }
    const total = gainRate + laterRate + rate[anchor];
    if (basicPlace[anchor] < 0 && Math.abs(total) >= minRate) {
      const k = position[anchor];
      const anchorPrice = price[anchor] + gain + laterGain;
      const gap = total > 0 ? slope[k] - anchorPrice : anchorPrice - slope[k - 1];
      if (Math.max(gap, 0) + allowance < reach * Math.abs(total))
        reach = this.note(false, anchor, start, end, gap, total);
    }
    return reach < horizon;
  }

  private note(isRamp: boolean, index: number, from: number, to: number, gap: number, rate: number): number {
    this.isRamp = isRamp;
    this.index = index;
    this.from = from;
    this.to = to;
    this.pieceRate = rate;
    this.step = Math.max(gap, 0) / Math.abs(rate);
    this.reach = (Math.max(gap, 0) + this.allowance) / Math.abs(rate);
    return this.reach;
  }
}

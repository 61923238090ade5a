import type { WorkingSet } from "../workingSet.ts";
import { ChainEvent } from "./chainEvent.ts";
import type { DualDirection } from "./dualDirection.ts";
import { EventQueue } from "./eventQueue.ts";
import type { Slides } from "./slides.ts";

/**
 * The dual step of one iteration. The duals move along a direction, and prices with them. Each piece of an anchored
 * chain that this sets loose slides to its next limit, which mends part of the violation; the piece that would mend the
 * last of it becomes a free chain. A dual of a row, or of a free chain's ramp, that reaches zero first ends the step.
 * This is the long-step, or bound-flipping, rule, widened from variables to chains.
 */
export class RatioTest {
  /**
   * What ended the step, and its index: an anchor, a row, or the later variable of a ramp. "Itself" is the variable
   * whose bound is being mended, going on into a further segment.
   */
  stop: "variable" | "row" | "ramp" | "itself" | "nothing" = "nothing";
  index = -1;
  /** The segment that the variable enters. */
  segment = -1;
  step = 0;
  /** The point that the variable whose bound is being mended has reached. */
  point = -1;
  private readonly set: WorkingSet;
  private readonly direction: DualDirection;
  private readonly slides: Slides;
  private readonly event: ChainEvent;
  private readonly queue: EventQueue;
  /** The reach of the first event that no slide can pass. */
  private horizon = Infinity;
  /** Of the violation, after the slides so far. */
  private leftMw = Infinity;

  constructor(set: WorkingSet, direction: DualDirection, slides: Slides) {
    this.set = set;
    this.direction = direction;
    this.slides = slides;
    this.event = new ChainEvent(set, direction);
    this.queue = new EventQueue(2 * set.mw.length + set.offers.count + 4);
  }

  run(violationMw: number): void {
    const { set, direction, queue } = this;
    const { given, hours, isReached } = direction;
    const { count } = set.offers;
    this.stop = "nothing";
    this.horizon = Infinity;
    this.leftMw = violationMw;
    queue.size = 0;
    this.considerRows();
    for (let h = 0; h < hours.length; h++) this.collect(hours[h]);
    for (let e = 0; e < given.length; e++) {
      const v = given.indices[e];
      if (!isReached[(v / count) | 0]) this.collectChain(set.startOf(v));
    }
    queue.order(this.horizon);
    this.pass();
  }

  private considerRows(): void {
    const { rows, dual } = this.set;
    const { byRow, minRate } = this.direction;
    const { allowance } = this.event;
    for (let e = 0; e < byRow.length; e++) {
      const i = byRow.indices[e];
      const gap = Math.max(rows[i].side * dual[i], 0);
      const fall = -rows[i].side * byRow.values[e];
      if (fall < minRate || gap + allowance >= this.horizon * fall) continue;
      this.horizon = (gap + allowance) / fall;
      this.end("row", i, gap / fall);
    }
  }

  /** Queues the first event of each chain in the hour. A lone variable's is worked out here, just as `find` would. */
  private collect(hour: number): void {
    const { set, queue } = this;
    const { rate, minRate, isReached } = this.direction;
    const { basicPlace, position, price, rampSide } = set;
    const { slope, count } = set.offers;
    const { allowance } = this.event;
    const followsOn = hour > 0 && isReached[hour - 1] === 1;
    for (let v = hour * count, end = v + set.width[hour]; v < end; v++) {
      if (rampSide[v] !== 0) {
        if (!followsOn) this.collectChain(set.startOf(v));
      } else if (rampSide[v + count] !== 0) this.collectChain(v);
      else {
        const r = rate[v];
        const size = Math.abs(r);
        const gap = r > 0 ? slope[position[v]] - price[v] : price[v] - slope[position[v] - 1];
        if (gap >= this.horizon * size || size < minRate || basicPlace[v] >= 0) continue;
        queue.append(v, (Math.max(gap, 0) + allowance) / size);
      }
    }
  }

  private collectChain(start: number): void {
    const { event } = this;
    if (!event.find(start, this.horizon)) return;
    if (this.set.chain[start] < 0) this.queue.append(start, event.reach);
    else {
      this.horizon = event.reach;
      this.end("ramp", event.index, event.step);
    }
  }

  /** Takes the events in order, until one would mend more than is left. */
  private pass(): void {
    const { set, queue, event, horizon } = this;
    const { slope, pointMw, toleranceMw } = set.offers;
    const own = this.slides.mendedVariable;
    const isUp = own >= 0 && this.direction.given.values[0] < 0;
    const isOneHour = set.loadedHours.length === 1;
    if (own >= 0) this.point = set.position[own] + (isUp ? 1 : 0);
    // Slides that move nothing could go round in a circle. To stop short is always allowed.
    for (let allowed = set.mw.length; ; allowed--) {
      const reach = queue.size > 0 ? queue.reaches[0] : horizon;
      const segment = isUp ? this.point : this.point - 1;
      const ownStep = own < 0 ? Infinity : Math.abs(slope[segment] - slope[set.position[own]]);
      if (ownStep + event.allowance < reach) {
        this.leftMw -= pointMw[segment + 1] - pointMw[segment];
        this.segment = segment;
        if (this.leftMw <= 0.5 * toleranceMw) {
          this.end("itself", own, ownStep);
          return;
        }
        this.point += isUp ? 1 : -1;
        continue;
      }
      if (queue.size === 0) return;
      const v = queue.variables[0];
      queue.removeFirst();
      if (!(isOneHour ? this.passPoint(v) : this.passChain(v, reach, allowed <= 0))) return;
    }
  }

  /** Slides the piece that the next event of v's chain sets loose, or ends the step there and returns false. */
  private passChain(v: number, reach: number, stopsShort: boolean): boolean {
    const { set, event, slides } = this;
    // A slide may have changed the chain since this entry was made.
    if (!event.find(set.startOf(v), this.horizon) || event.reach !== reach) return true;
    const { from, to, pieceRate, isRamp, index } = event;
    if (this.mends(slides.measure(event), pieceRate) || (stopsShort && (isRamp || from < to))) {
      this.segment = set.position[index] - (pieceRate > 0 ? 0 : 1);
      this.end(isRamp ? "ramp" : "variable", index, event.step);
      return false;
    }
    slides.make(event);
    this.requeue(from);
    if (isRamp && set.rampSide[index] === 0) this.requeue(index === from ? from - set.offers.count : index);
    return true;
  }

  /** `passChain` where no ramp takes part. Most pivots are such, and a short study then never compiles the rest. */
  private passPoint(v: number): boolean {
    const { position, price, offers } = this.set;
    const { pointMw, slope } = offers;
    const rate = this.direction.rate[v];
    const sign = rate > 0 ? 1 : -1;
    const size = sign * rate;
    const segment = position[v] - (rate > 0 ? 0 : 1);
    if (this.mends(pointMw[segment + 1] - pointMw[segment], rate)) {
      this.segment = segment;
      this.end("variable", v, Math.max(sign * (slope[segment] - price[v]), 0) / size);
      return false;
    }
    this.slides.toPoint(v, position[v] + sign);
    const gap = Math.max(sign * (slope[segment + sign] - price[v]), 0) + this.event.allowance;
    if (gap < this.horizon * size) this.queue.insert(v, gap / size);
    return true;
  }

  /** Counts a move against the violation, and returns whether that mends the last of it. */
  private mends(moveMw: number, rate: number): boolean {
    const size = Math.abs(rate);
    this.leftMw -= size * moveMw;
    return this.leftMw <= 0.5 * this.set.offers.toleranceMw * Math.min(size, 1);
  }

  private requeue(v: number): void {
    if (this.event.find(this.set.startOf(v), this.horizon)) this.queue.insert(v, this.event.reach);
  }

  private end(stop: RatioTest["stop"], index: number, step: number): void {
    this.stop = stop;
    this.index = index;
    this.step = step;
  }
}

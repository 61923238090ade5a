import type { WorkingSet } from "../workingSet.ts";
import type { ChainEvent } from "./chainEvent.ts";

/**
 * A slide moves a loose piece of an anchored chain to the next thing that anchors it: a breakpoint of one of its
 * variables, or the ramp to an anchored neighbour. That is a pivot within one offer, which leaves the inverse as it is.
 * The slides of one dual step are kept or undone together.
 */
export class Slides {
  /** The basic variable whose bound is being mended, and the ramp likewise, or −1. Neither stops a slide. */
  mendedVariable = -1;
  mendedRamp = -1;
  private readonly set: WorkingSet;
  /** What `measure` found in the way: a variable of the piece, or a neighbour of it. */
  private obstacle = -1;
  /** The variables that have changed, and by variable, how they were. */
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  private readonly wasBasic: Uint8Array;
  private readonly oldSide: Int8Array;
  private readonly oldPosition: Int32Array;
  private readonly oldMw: Float64Array;

  constructor(set: WorkingSet) {
    const variables = set.mw.length;
    this.set = set;
    this.isChanged = new Uint8Array(variables);
    this.wasBasic = new Uint8Array(variables);
    this.oldSide = new Int8Array(variables);
    this.oldPosition = new Int32Array(variables);
    this.oldMw = new Float64Array(variables);
  }

  /** How far the event's piece can move. It is negative if the piece is past a limit already. */
  measure({ from, to, pieceRate }: ChainEvent): number {
    const { mw, position, basicPlace, offers } = this.set;
    const { count, pointMw, rampUpMw, rampDownMw } = offers;
    const isUp = pieceRate > 0;
    let leastMw = Infinity;
    for (let v = from; v <= to; v += count) {
      const k = position[v];
      const roomMw = isUp ? pointMw[k + 1] - mw[v] : mw[v] - pointMw[basicPlace[v] < 0 ? k - 1 : k];
      if (roomMw >= leastMw || v === this.mendedVariable) continue;
      leastMw = roomMw;
      this.obstacle = v;
    }
    const before = from - count;
    if (this.canJoin(from, before)) {
      const roomMw = isUp
        ? rampUpMw[from] - (mw[from] - mw[before])
        : rampDownMw[from] + mw[from] - mw[before];
      if (roomMw < leastMw) this.obstacle = before;
      leastMw = Math.min(leastMw, roomMw);
    }
    const after = to + count;
    if (this.canJoin(after, after)) {
      const roomMw = isUp ? rampDownMw[after] + mw[after] - mw[to] : rampUpMw[after] - (mw[after] - mw[to]);
      if (roomMw < leastMw) this.obstacle = after;
      leastMw = Math.min(leastMw, roomMw);
    }
    return leastMw;
  }

  /** Makes the slide that was measured last. */
  make({ from, to, pieceRate, isRamp, index }: ChainEvent): void {
    const { set, obstacle } = this;
    const { mw, position, rampSide } = set;
    const { count, pointMw } = set.offers;
    const sign = pieceRate > 0 ? 1 : -1;
    for (let v = from; v <= to; v += count) this.remember(v);
    if (isRamp) {
      this.remember(index);
      rampSide[index] = 0;
    } else {
      if (sign < 0) position[index]--;
      set.addBasic(index);
    }
    if (obstacle < from) rampSide[from] = -sign;
    else if (obstacle > to) {
      this.remember(obstacle);
      rampSide[obstacle] = sign;
    } else {
      if (sign > 0) position[obstacle]++;
      set.removeBasic(obstacle);
      mw[obstacle] = pointMw[position[obstacle]];
    }
    for (let v = obstacle; v > from; v -= count) mw[v - count] = mw[v] - set.rampTargetMw(v, rampSide[v]);
    for (let v = obstacle + count; v <= to; v += count)
      mw[v] = mw[v - count] + set.rampTargetMw(v, rampSide[v]);
  }

  /** The slide of a lone variable. */
  toPoint(v: number, point: number): void {
    const { mw, position, offers } = this.set;
    this.remember(v);
    position[v] = point;
    mw[v] = offers.pointMw[point];
  }

  /** Tells the rows of the slides. */
  keep(): void {
    const { set, changed } = this;
    while (changed.length > 0) {
      const v = changed.pop() as number;
      const toMw = set.mw[v];
      this.isChanged[v] = 0;
      set.mw[v] = this.oldMw[v];
      set.move(v, toMw);
    }
  }

  undo(): void {
    const { set, changed } = this;
    while (changed.length > 0) {
      const v = changed.pop() as number;
      this.isChanged[v] = 0;
      set.mw[v] = this.oldMw[v];
      set.position[v] = this.oldPosition[v];
      set.rampSide[v] = this.oldSide[v];
      if (this.wasBasic[v] && set.basicPlace[v] < 0) set.addBasic(v);
      else if (!this.wasBasic[v] && set.basicPlace[v] >= 0) set.removeBasic(v);
    }
  }

  /** A ramp to a free chain, or to an hour that is not loaded, is left to be mended if it breaks. */
  private canJoin(ramp: number, neighbour: number): boolean {
    const { chain, isLoaded, offers } = this.set;
    return (
      (offers.rampUpMw[ramp] < Infinity || offers.rampDownMw[ramp] < Infinity) &&
      ramp !== this.mendedRamp &&
      chain[neighbour] < 0 &&
      isLoaded[(neighbour / offers.count) | 0] === 1
    );
  }

  private remember(v: number): void {
    if (this.isChanged[v]) return;
    const { set } = this;
    this.isChanged[v] = 1;
    this.changed.push(v);
    this.oldMw[v] = set.mw[v];
    this.oldPosition[v] = set.position[v];
    this.oldSide[v] = set.rampSide[v];
    this.wasBasic[v] = set.basicPlace[v] < 0 ? 0 : 1;
  }
}

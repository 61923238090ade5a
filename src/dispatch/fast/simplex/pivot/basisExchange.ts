import { MAX_SIZE } from "../denseInverse.ts";
import { SimplexFailure } from "../simplexFailure.ts";
import { SparseVector } from "../sparseVector.ts";
import type { WorkingSet } from "../workingSet.ts";

/**
 * Keeps the chains and the inverse in step with a pivot, in three moves. Something is let go, which leaves one direction
 * in which the dispatch can move with every other row still met. A rank-one update spends that direction on the limit
 * that is to be held. Then the chain that this limit has pinned is retired.
 */
export class BasisExchange {
  private readonly set: WorkingSet;
  /** The direction, by free chain. */
  private readonly motion = new SparseVector(MAX_SIZE);
  private readonly motionByChain = new Float64Array(MAX_SIZE);
  private readonly byRow = new SparseVector(MAX_SIZE);

  constructor(set: WorkingSet) {
    this.set = set;
  }

  /** Lets a variable off its breakpoint. */
  freeVariable(v: number): void {
    this.freeChain(this.set.startOf(v), -1);
    this.set.addBasic(v);
  }

  /** Cuts a chain before v. */
  freeRamp(v: number): void {
    const { set } = this;
    const start = set.startOf(v);
    set.rampSide[v] = 0;
    set.markMoved(v);
    let isAnchoredLater = false;
    for (let u = v; u >= 0; u = set.next(u)) isAnchoredLater ||= set.basicPlace[u] < 0;
    this.freeChain(isAnchoredLater ? start : v, set.chain[v]);
  }

  /** The row itself stays until the update is done. */
  freeRow(i: number): void {
    this.byRow.length = 0;
    this.byRow.push(i, 1);
    this.set.inverse.times(this.byRow, this.motion);
    this.set.rowsStale[this.set.rows[i].hour] = 1;
  }

  /** `limit` is the new limit's coefficients by variable, and `multipliers` the ρ that cancel them on the old basis. */
  update(limit: SparseVector, multipliers: SparseVector): void {
    const { motion, motionByChain } = this;
    const { chain, inverse } = this.set;
    for (let e = 0; e < motion.length; e++) motionByChain[motion.indices[e]] = motion.values[e];
    let pivot = 0;
    for (let e = 0; e < limit.length; e++) {
      const g = chain[limit.indices[e]];
      if (g >= 0) pivot += limit.values[e] * motionByChain[g];
    }
    for (let e = 0; e < motion.length; e++) motionByChain[motion.indices[e]] = 0;
    if (pivot === 0) throw new SimplexFailure("The basis became singular");
    inverse.addOuterProduct(1 / pivot, motion, multipliers);
  }

  pinVariable(v: number): void {
    this.retire(this.set.chain[v]);
    this.set.removeBasic(v);
  }

  /** Joins v's chain to that of the hour before. */
  pinRamp(v: number, side: number): void {
    const { set } = this;
    const before = v - set.offers.count;
    const kept = set.chain[v] >= 0 ? before : v;
    this.retire(set.chain[kept === v ? before : v]);
    set.rampSide[v] = side;
    set.label(set.startOf(v), set.chain[kept]);
  }

  /** Makes a free chain of the variables from `start` on, which were part of the free chain `parent` or were anchored. */
  private freeChain(start: number, parent: number): void {
    const { set, byRow, motion } = this;
    const { inverse } = set;
    byRow.length = 0;
    for (let v = start; v >= 0; v = set.next(v)) set.pushCoefficients(v, byRow);
    const g = inverse.chains;
    inverse.grow(0, 1);
    if (parent >= 0) inverse.copyChain(parent, g);
    set.label(start, g);
    // The new chain falls by 1 MW, and all the free chains, with it among them, make up for that in the held rows.
    inverse.times(byRow, motion);
    if (motion.length > 0 && motion.indices[motion.length - 1] === g) motion.values[motion.length - 1] -= 1;
    else motion.push(g, -1);
  }

  private retire(g: number): void {
    const { set } = this;
    if (g < 0) throw new SimplexFailure("The basis became singular");
    set.label(set.chainStart[g], -1);
    set.inverse.removeChain(g);
    if (g < set.inverse.chains) set.label(set.chainStart[set.inverse.chains], g);
  }
}

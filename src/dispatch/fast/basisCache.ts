import { BasisShelf } from "./basisShelf.ts";
import type { WindowBasis } from "./windowBasis.ts";

/** For single hours, and again for longer windows. */
const BUDGET_BYTES = 32 * 2 ** 20;
/** More bases save pivots but lengthen the search. */
const BASES_PER_HOUR = 256;
const WINDOWS_PER_HOUR = 32;
/** Once windows are being evicted, one solve in this many adds more: copying a basis costs as much as several pivots. */
const RENEWAL_PERIOD = 8;

/** Bases that share a budget. The one unused for longest makes room for a new one, and the newest always stays. */
class Pool {
  isFull = false;
  private readonly bases: WindowBasis[] = [];
  private readonly maxCount: number;
  private freeBytes: number;

  constructor(maxCount: number, maxBytes: number) {
    this.maxCount = maxCount;
    this.freeBytes = maxBytes;
  }

  /** Returns the bases that this evicts. */
  add(basis: WindowBasis): WindowBasis[] {
    const { bases } = this;
    const evicted: WindowBasis[] = [];
    this.freeBytes -= basis.bytes;
    if (bases.length >= this.maxCount || this.freeBytes < 0) {
      this.isFull = true;
      // An eighth goes at once, so that the sort is rare.
      bases.sort((a, b) => b.lastUse - a.lastUse);
      while (bases.length > 0.875 * this.maxCount || (this.freeBytes < 0 && bases.length > 0)) {
        const stalest = bases.pop() as WindowBasis;
        this.freeBytes += stalest.bytes;
        evicted.push(stalest);
      }
    }
    bases.push(basis);
    return evicted;
  }
}

/** The optimal bases that have been useful lately, in bounded memory. */
export class BasisCache {
  /** By last hour, then by the number of hours before that one. */
  private readonly shelves: BasisShelf[][];
  private readonly hourPools: Pool[];
  private readonly windowPool: Pool;
  /** By hour: the highest lower bound on the cost of the hours before it. */
  private readonly bound: Float64Array;
  private solves = 0;

  constructor(hours: number) {
    this.shelves = Array.from({ length: hours }, () => []);
    this.hourPools = this.shelves.map(() => new Pool(BASES_PER_HOUR, BUDGET_BYTES / hours));
    this.windowPool = new Pool(WINDOWS_PER_HOUR * hours, BUDGET_BYTES);
    this.bound = new Float64Array(hours + 1);
  }

  get wantsWindows(): boolean {
    return !this.windowPool.isFull || this.solves % RENEWAL_PERIOD === 0;
  }

  add(basis: WindowBasis): void {
    const pool = basis.endHour === basis.firstHour + 1 ? this.hourPools[basis.firstHour] : this.windowPool;
    basis.lastUse = this.solves;
    for (const stale of pool.add(basis)) this.shelfOf(stale).remove(stale);
    this.shelfOf(basis).add(basis);
  }

  /**
   * Any cover of the day by bases is a dual solution, and their planes add up to a lower bound on the cost. This finds
   * the highest by dynamic programming, and writes each hour's basis to `cover`. Every hour needs a basis of its own.
   */
  findCover(sourceMw: Float64Array, withWindows: boolean, cover: WindowBasis[]): void {
    const { bound, shelves } = this;
    this.solves++;
    for (let last = 0; last < shelves.length; last++) {
      bound[last + 1] = -Infinity;
      for (let span = 0; span < (withWindows ? shelves[last].length : 1); span++) {
        const shelf = shelves[last][span];
        const basis = shelf.highest(sourceMw);
        if (!basis || bound[last - span] + shelf.value <= bound[last + 1]) continue;
        bound[last + 1] = bound[last - span] + shelf.value;
        cover[last] = basis;
      }
    }
    for (let last = shelves.length - 1; last >= 0; ) {
      const basis = cover[last];
      basis.lastUse = this.solves;
      while (last >= basis.firstHour) cover[last--] = basis;
    }
  }

  private shelfOf({ firstHour, endHour }: WindowBasis): BasisShelf {
    const shelves = this.shelves[endHour - 1];
    while (shelves.length < endHour - firstHour) shelves.push(new BasisShelf());
    return shelves[endHour - firstHour - 1];
  }
}

import type { SolveKind } from "../../solution/solution.ts";
import type { Offers } from "../market/offers.ts";
import { Stalled } from "./simplexFailure.ts";

// Work is counted in multiplications, not in time, so that the same solves always go to the same solver.
// Below, n counts the buses and offers of an hour.

/** HiGHS takes about as long as 300·n² of them to solve an hour cold. Below this n, that stops shrinking. */
const COLD_WORK = 300;
const LEAST_COLD_SIZE = 1000;
/** What a pivot costs whatever its size. */
const PIVOT_WORK = 1000;
/** The share of a cold solve's work that may go on pivots which only break ties. Others may take all of it. */
const TIE_SHARE = 0.01;
/** A dual step of up to this many tie-breaks is not taken to raise the real cost. */
const TIE_STEP = 1000;
/** Where more than one solve in this many stalls, HiGHS takes them all, as it is quickest when kept warm. */
const ANSWERS_PER_STALL = 10;

/**
 * Warm HiGHS does the job of one pivot in the time of about 5·n multiplications for each hour of a day or more. Lines and
 * ramps keep a pivot near a tenth of that; the rows of some 20 batteries fill the inverse, and take it beyond.
 */
const WARM_WORK = 5;
const LEAST_WARM_HOURS = 24;
const LEAST_WARM_SIZE = 40;
/** In such pivots: what HiGHS needs for its first solve, and for a later one however little has changed. */
const FIRST_SOLVE_PIVOTS = 500;
const LATER_SOLVE_PIVOTS = 20;

/** Decides when HiGHS would be quicker: at one run of pivots, or at all the solves to come. */
export class WorkBudget {
  private spent = 0;
  /** The work by which pivots that span hours are ahead of warm HiGHS, over all solves so far. */
  private lead: number;
  /** By kind, the solves that were answered less `ANSWERS_PER_STALL` for each that stalled. */
  private readonly credit: Record<SolveKind, number> = { exact: 0, relaxed: 0 };
  private readonly coldPerHour: number;
  private readonly warmPerPivot: number;
  private readonly tieStep: number;

  constructor({ hours, start, tieSize }: Offers, buses: number) {
    const size = buses + start.shedding;
    this.coldPerHour = COLD_WORK * Math.max(size, LEAST_COLD_SIZE) ** 2;
    this.warmPerPivot = WARM_WORK * Math.max(hours, LEAST_WARM_HOURS) * Math.max(size, LEAST_WARM_SIZE);
    this.lead = FIRST_SOLVE_PIVOTS * this.warmPerPivot;
    this.tieStep = TIE_STEP * tieSize;
  }

  /** An exact solve begins with the work of a relaxed one, so what counts against that counts against both. */
  isWorthTrying(kind: SolveKind): boolean {
    return this.credit.relaxed >= 0 && (kind === "relaxed" || (this.credit.exact >= 0 && this.lead >= 0));
  }

  noteAnswer(kind: SolveKind): void {
    this.credit.relaxed++;
    if (kind === "relaxed") return;
    this.credit.exact++;
    this.lead += LATER_SOLVE_PIVOTS * this.warmPerPivot;
  }

  noteStall(loadedHours: number): void {
    this.credit[loadedHours > 1 ? "exact" : "relaxed"] -= ANSWERS_PER_STALL;
  }

  /** Begins a run of pivots. */
  reset(): void {
    this.spent = 0;
  }

  /** Counts a pivot with this dual step. With many equal costs HiGHS stops at any optimum, while pivots must reach one. */
  spend(work: number, step: number, loadedHours: number): void {
    this.spent += (PIVOT_WORK + work) / (step > this.tieStep ? 1 : TIE_SHARE);
    if (loadedHours > 1) this.lead += this.warmPerPivot - work;
    if (this.spent > loadedHours * this.coldPerHour || (loadedHours > 1 && this.lead < 0))
      throw new Stalled("The dual simplex method stalled");
  }
}

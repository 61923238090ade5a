import type { Offers } from "../market/offers.ts";
import { Stalled } from "./simplexFailure.ts";

// Work is counted in multiplications, not in time, so that the same solves always go to the same solver.

/** HiGHS takes about as long as 300·n² of them to solve an hour cold, where n counts the buses and offers. */
const HIGHS_WORK = 300;
/** What a pivot costs whatever its size, and the n below which the budget stops shrinking. */
const PIVOT_WORK = 1000;
const LEAST_SIZE = 1000;
/** The share of HiGHS's work that may go on pivots which only break ties. Others may take as much as HiGHS would. */
const TIE_SHARE = 0.01;
/** A dual step of up to this many tie-breaks is not taken to raise the real cost. */
const TIE_STEP = 1000;

/** Ends a run of pivots that HiGHS would be quicker at. With many equal costs, it stops at any optimum; this must reach one. */
export class WorkBudget {
  private spent = 0;
  private readonly perHour: number;
  private readonly tieStep: number;

  constructor({ start, tieSize }: Offers, buses: number) {
    this.perHour = HIGHS_WORK * Math.max(buses + start.shedding, LEAST_SIZE) ** 2;
    this.tieStep = TIE_STEP * tieSize;
  }

  reset(): void {
    this.spent = 0;
  }

  spend(work: number, step: number, hours: number): void {
    this.spent += (PIVOT_WORK + work) / (step > this.tieStep ? 1 : TIE_SHARE);
    if (this.spent > hours * this.perHour) throw new Stalled("The dual simplex method stalled");
  }
}

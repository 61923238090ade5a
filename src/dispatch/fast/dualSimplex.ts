import type { PowerFlow } from "./market/powerFlow.ts";
import type { Ray, Row } from "./market/row.ts";
import { BrokenLimits } from "./simplex/brokenLimits.ts";
import type { DualDirection } from "./simplex/pivot/dualDirection.ts";
import { Pivoter } from "./simplex/pivot/pivoter.ts";
import { SimplexFailure } from "./simplex/simplexFailure.ts";
import type { WorkBudget } from "./simplex/workBudget.ts";
import type { WorkingSet } from "./simplex/workingSet.ts";
import type { WindowBasis } from "./windowBasis.ts";

const MAX_REFINEMENTS = 16;
/** How far, in tolerances, a sparse solve may differ from the shift factors through rounding. */
const FLOW_DISAGREEMENT = 100;

/** The rows of a ray cannot all be met, unless rounding has made the ray. */
export class RayFound extends SimplexFailure {
  readonly ray: Ray;

  constructor(ray: Ray) {
    super("The dual is unbounded");
    this.ray = ray;
  }
}

/**
 * The dual simplex method with lazy rows and columns. Prices are always consistent with the dispatch; each iteration
 * mends one broken limit, and the method ends when a check of the whole problem finds none.
 */
export class DualSimplex {
  private readonly set: WorkingSet;
  private readonly powerFlow: PowerFlow;
  private readonly pivoter: Pivoter;
  private readonly budget: WorkBudget;
  private readonly broken: BrokenLimits;
  private refinements = 0;

  constructor(set: WorkingSet, direction: DualDirection, powerFlow: PowerFlow, budget: WorkBudget) {
    this.budget = budget;
    this.set = set;
    this.powerFlow = powerFlow;
    this.pivoter = new Pivoter(set, direction, budget);
    this.broken = new BrokenLimits(set);
  }

  /** Loads an hour with the merit order that meets its equations, whatever the lines may say. */
  loadMeritOrder(hour: number, equations: Row[]): void {
    const { set, pivoter } = this;
    const { start, toleranceMw } = set.offers;
    this.budget.reset();
    set.markLoaded(hour);
    set.width[hour] = 0;
    set.widen(hour, start.shedding);
    for (const row of equations) {
      for (;;) {
        const shortfallMw = set.lackMw(row);
        const ray = pivoter.holdRow(row, shortfallMw >= -toleranceMw ? 1 : -1);
        if (!ray) break;
        if (this.widenAlong(ray)) continue;
        if (Math.abs(shortfallMw) > toleranceMw) throw new RayFound(ray);
        // The island is balanced and nothing on it can rise. If nothing can fall either, it needs no row.
        pivoter.holdRow(row, -1);
        break;
      }
    }
  }

  /**
   * Optimises the loaded hours, and enforces the ramps before `endHour`. Those hours must all be dispatched; one that a
   * broken ramp reaches is loaded from its basis in `cover`.
   */
  optimise(cover: WindowBasis[], endHour: number): void {
    this.budget.reset();
    this.broken.survey(endHour, false);
    this.refinements = 0;
    for (;;) {
      if (this.mendOutputs(cover, endHour) || this.mendRows() || this.widenByPrice() || this.refine())
        continue;
      // The last look is at everything that may have moved, so the answer does not rest on the list of suspects.
      if (!this.broken.survey(endHour, true)) return;
    }
  }

  /** Mends the worst of the basic variables' bounds and the ramps, if any is broken. */
  private mendOutputs(cover: WindowBasis[], endHour: number): boolean {
    const { set, broken, pivoter } = this;
    if (!broken.findWorst(endHour)) return false;
    const { count } = set.offers;
    const v = broken.variable;
    if (!broken.isRamp) {
      this.follow(pivoter.holdVariable(v));
      return true;
    }
    const later = (v / count) | 0;
    for (let hour = later - 1; hour <= later; hour++) if (!set.isLoaded[hour]) cover[hour].load(set);
    this.follow(pivoter.holdRamp(v, set.mw[v] > set.mw[v - count] ? -1 : 1));
    return true;
  }

  /** Holds a lazy row that is broken, if there is one. */
  private mendRows(): boolean {
    const { set } = this;
    const { offers } = set;
    for (let h = 0; h < set.loadedHours.length; h++) {
      const hour = set.loadedHours[h];
      if (!set.rowsStale[hour]) continue;
      if (this.mendLines(hour)) return true;
      if (offers.reserve?.isOverstated(offers, hour, set.mw)) {
        this.follow(this.pivoter.holdRow(offers.reserve.ceilingRow(offers, hour, set.mw), -1));
        return true;
      }
      set.rowsStale[hour] = 0;
    }
    return false;
  }

  private mendLines(hour: number): boolean {
    const { set, powerFlow } = this;
    const { toleranceMw } = set.offers;
    const limit = powerFlow.worstLimit(hour, set.mw, set.width[hour]);
    if (limit < 0) return false;
    const row = powerFlow.lineRow(hour, limit);
    const isHeld = set.rowsByHour[hour].some(
      (i) => set.rows[i].kind === "line" && set.rows[i].index === limit,
    );
    if (!isHeld && row.side * set.lackMw(row) > toleranceMw) {
      this.follow(this.pivoter.holdRow(row, row.side));
      return true;
    }
    const flowMw = powerFlow.flowMw[limit];
    const excessMw = Math.max(flowMw - powerFlow.maxFlowMw[limit], powerFlow.minFlowMw[limit] - flowMw);
    if (excessMw < FLOW_DISAGREEMENT * toleranceMw) return false;
    if (this.refine()) return true;
    throw new SimplexFailure("The flows are inaccurate");
  }

  private follow(ray: Ray | null): void {
    if (ray && !this.widenAlong(ray)) throw new RayFound(ray);
  }

  /** Lets shedding, and then surplus, into the hours that a ray runs through, and returns whether that is anything new. */
  private widenAlong(ray: Ray): boolean {
    const { set } = this;
    const hours = [...new Set(ray.rows.map(({ row }) => row.hour))];
    const width = Math.min(...hours.map((hour) => set.width[hour]));
    if (width >= set.offers.count) return false;
    for (const hour of hours) if (set.width[hour] === width) set.widen(hour, set.nextWidth(hour));
    return true;
  }

  private widenByPrice(): boolean {
    const { set } = this;
    for (let h = 0; h < set.loadedHours.length; h++) {
      const hour = set.loadedHours[h];
      const width = set.widthCalledFor(hour, set.dual, 0);
      if (width === set.width[hour]) continue;
      set.widen(hour, width);
      return true;
    }
    return false;
  }

  /** Measures the held rows afresh, and if they have drifted, corrects the basics and returns true. */
  private refine(): boolean {
    const { set } = this;
    for (let g = 0; g < set.inverse.chains; g++) set.align(set.chainStart[g]);
    let drifted = false;
    for (let i = 0; i < set.rows.length; i++) {
      set.shortfallMw[i] = set.lackMw(set.rows[i]);
      drifted ||= !(Math.abs(set.shortfallMw[i]) <= 0.1 * set.offers.toleranceMw);
    }
    if (!drifted) return false;
    if (++this.refinements > MAX_REFINEMENTS) throw new SimplexFailure("The rows cannot be met to tolerance");
    set.settle();
    return true;
  }
}

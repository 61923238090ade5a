import type { DayModel } from "../model/dayModel.ts";
import { InfeasibleError } from "../model/limitConflict.ts";
import type { DetailedSolution, PricedSolution, ScenarioSolution, SolveKind } from "../solution/solution.ts";
import { writePrices } from "../solution/solutionTables.ts";
import { BasisCache } from "./basisCache.ts";
import { DualSimplex, RayFound } from "./dualSimplex.ts";
import { explainRay } from "./explainRay.ts";
import { UNLIMITED_MW } from "./market/curveTable.ts";
import { buildOffers, type Offers } from "./market/offers.ts";
import { PowerFlow } from "./market/powerFlow.ts";
import type { Factors, PricedRow, Row } from "./market/row.ts";
import { storageFactors, storageRows } from "./market/storage.ts";
import type { Susceptance } from "./market/susceptance.ts";
import { readPrices, readTables, readTotals } from "./readDispatch.ts";
import { DualDirection } from "./simplex/pivot/dualDirection.ts";
import { TrueDuals } from "./simplex/pivot/trueDuals.ts";
import { SimplexFailure, Stalled } from "./simplex/simplexFailure.ts";
import { WorkBudget } from "./simplex/workBudget.ts";
import { WorkingSet } from "./simplex/workingSet.ts";
import { WindowBasis } from "./windowBasis.ts";

/** A longer horizon is mended a day at a time, so that the basis holds only the hours that are being worked on. */
const STAGE_HOURS = 24;

/** Solves each hour alone, from a known basis where it can, and then mends the ramps that this breaks. */
export class DaySolver {
  private readonly model: DayModel;
  private readonly offers: Offers;
  private readonly powerFlow: PowerFlow;
  private readonly set: WorkingSet;
  private readonly simplex: DualSimplex;
  private readonly trueDuals: TrueDuals;
  private readonly budget: WorkBudget;
  private cache: BasisCache;
  /** Whether the cache has a basis for every hour. */
  private isWarm = false;
  /** By hour, the basis that the last solve started from. It is the final one too, unless the hour is loaded. */
  private readonly cover: WindowBasis[] = [];
  private readonly storageFactors: Factors[][];

  constructor(model: DayModel, kind: SolveKind, susceptance: Susceptance) {
    const offers = buildOffers(model, kind);
    const powerFlow = new PowerFlow(model, offers, susceptance);
    this.model = model;
    this.offers = offers;
    this.powerFlow = powerFlow;
    this.storageFactors = storageFactors(model.storage, offers);
    this.set = new WorkingSet(offers);
    const direction = new DualDirection(this.set);
    this.budget = new WorkBudget(offers, model.network.buses.length);
    this.simplex = new DualSimplex(this.set, direction, powerFlow, this.budget);
    this.trueDuals = new TrueDuals(this.set, direction);
    this.cache = new BasisCache(model.hours);
  }

  /** Null if it cannot prove its answer optimal, from the known bases or from none. */
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution | null {
    if (!this.budget.isWorthTrying(kind)) return null;
    this.offers.scenario.set(availableMw);
    for (;;) {
      const wasWarm = this.isWarm;
      try {
        this.optimise(kind);
        this.budget.noteAnswer(kind);
        return this.isBounded() ? this.summarise(kind) : null;
      } catch (error) {
        if (!(error instanceof SimplexFailure)) throw error;
        if (error instanceof Stalled) this.budget.noteStall(this.set.loadedHours.length);
        this.forget();
        const cause =
          error instanceof RayFound && explainRay(error.ray, this.model, this.offers, this.powerFlow.limited);
        if (cause) throw new InfeasibleError(cause);
        if (!wasWarm || error instanceof Stalled) return null;
      }
    }
  }

  solveInDetail(availableMw: Float64Array): DetailedSolution | null {
    const summary = this.solve(availableMw, "exact");
    if (!summary) return null;
    const { model, set, powerFlow } = this;
    const tables = readTables(model, set, powerFlow);
    for (let hour = 0; hour < model.hours; hour++)
      writePrices(model, availableMw, hour, powerFlow.busPrices(this.pricedRows(hour)), tables.prices);
    return { ...summary, ...tables };
  }

  solveForPrices(availableMw: Float64Array): PricedSolution | null {
    const summary = this.solve(availableMw, "exact");
    if (!summary) return null;
    const pricedRows = this.cover.map((_, hour) => this.pricedRows(hour));
    return { cost: summary.cost, ...readPrices(this.model, this.set, this.powerFlow, pricedRows) };
  }

  /** The hour's held rows, as the last solve left them. */
  private pricedRows(hour: number): PricedRow[] {
    const { set, trueDuals } = this;
    if (set.isLoaded[hour])
      return set.rowsByHour[hour].map((i) => ({ row: set.rows[i], dual: trueDuals.dual[i] }));
    const basis = this.cover[hour];
    const priced: PricedRow[] = [];
    for (const [i, row] of basis.rows.entries())
      if (row.hour === hour) priced.push({ row, dual: basis.trueDuals[i] });
    return priced;
  }

  private optimise(kind: SolveKind): void {
    const { set, cover } = this;
    const { hours } = this.model;
    set.unload();
    for (let hour = 0; hour < hours && !this.isWarm; hour++) this.solveHour(hour, null);
    this.isWarm = true;
    this.cache.findCover(this.offers.scenario.mw, kind === "exact", cover);

    const misfits: WindowBasis[] = [];
    for (let hour = 0; hour < hours; hour = cover[hour].endHour) {
      const basis = cover[hour];
      if (this.fits(basis)) continue;
      if (basis.endHour === hour + 1) cover[hour] = this.solveHour(hour, basis);
      else misfits.push(basis);
    }
    if (kind === "relaxed") return;

    for (let stageEnd = STAGE_HOURS; ; stageEnd += STAGE_HOURS) {
      if (stageEnd < hours) stageEnd = cover[stageEnd - 1].endHour;
      while (misfits[0]?.firstHour < stageEnd) misfits.shift()?.load(set);
      this.simplex.optimise(cover, Math.min(stageEnd, hours));
      this.trueDuals.certify();
      const isLast = stageEnd >= hours;
      if (set.loadedHours.length > 0 && (!isLast || this.cache.wantsWindows)) this.copyWindows();
      if (isLast) return;
      set.unload();
    }
  }

  /** Dispatches a basis's hours, and returns whether the scenario is in its critical region. */
  private fits(basis: WindowBasis): boolean {
    const { set } = this;
    const isWithin = basis.dispatch(set);
    set.rowsStale.fill(1, basis.firstHour, basis.endHour);
    if (!isWithin) return false;
    for (let hour = basis.firstHour; hour < basis.endHour; hour++) {
      if (this.powerFlow.worstLimit(hour, set.mw, set.width[hour]) >= 0) return false;
      if (this.offers.reserve?.isOverstated(this.offers, hour, set.mw)) return false;
      set.rowsStale[hour] = 0;
    }
    return true;
  }

  private solveHour(hour: number, start: WindowBasis | null): WindowBasis {
    const { set, simplex } = this;
    if (start) start.load(set);
    else simplex.loadMeritOrder(hour, this.equationsOf(hour));
    simplex.optimise(this.cover, 0);
    this.trueDuals.certify();
    const basis = new WindowBasis(set, this.trueDuals, hour, hour + 1);
    this.cache.add(basis);
    set.unload();
    return basis;
  }

  /** The rows that are always held. */
  private equationsOf(hour: number): Row[] {
    return [
      ...this.powerFlow.balanceRows(hour),
      ...storageRows(this.storageFactors, hour),
      ...(this.offers.reserve?.requirementRows(this.offers, hour) ?? []),
    ];
  }

  /** Makes each run of loaded hours that held ramps join the cover of those hours. */
  private copyWindows(): void {
    const { set } = this;
    const { hours, count } = this.offers;
    const joinsPrevious = new Uint8Array(hours + 1);
    for (const v of set.basics) {
      const hour = Math.floor(v / count);
      if (set.rampSide[v] !== 0) joinsPrevious[hour] = 1;
      if (set.rampSide[v + count] !== 0) joinsPrevious[hour + 1] = 1;
    }
    for (let first = 0, end = 1; first < hours; first = end++) {
      if (!set.isLoaded[first]) continue;
      while (joinsPrevious[end]) end++;
      const basis = new WindowBasis(set, this.trueDuals, first, end);
      this.cover.fill(basis, first, end);
      if (this.cache.wantsWindows) this.cache.add(basis);
    }
  }

  private isBounded(): boolean {
    const { mw, width } = this.set;
    const { hours, count, unlimited } = this.offers;
    for (let hour = 0; hour < hours; hour++) {
      const offers = unlimited[hour];
      for (let i = 0; i < offers.length && offers[i] < width[hour]; i++)
        if (!(Math.abs(mw[hour * count + offers[i]]) < UNLIMITED_MW / 10)) return false;
    }
    return true;
  }

  private summarise(kind: SolveKind): ScenarioSolution {
    const { model, set, trueDuals } = this;
    const { hours } = model;
    const { sources } = this.offers.scenario;
    const result = readTotals(model, set);
    // Stored energy has another price in the relaxed problem, even where it has none here.
    result.rampsBind = kind === "exact" && model.storage.length > 0;
    for (let hour = 0; hour < hours; hour++) {
      const basis = this.cover[hour];
      const isLoaded = set.isLoaded[hour];
      if (isLoaded ? trueDuals.rampsBind[hour] : basis.rampsBind) result.rampsBind = true;
      for (let s = 0, place = hour * sources; s < sources; s++, place++) {
        result.windGradient[s * hours + hour] = isLoaded
          ? trueDuals.gradient[place]
          : basis.trueGradient[place - basis.firstPlace];
      }
    }
    return result;
  }

  private forget(): void {
    this.cache = new BasisCache(this.model.hours);
    this.isWarm = false;
    // A failure can come in the middle of a pivot, when a held ramp has no basic variable to be found by.
    this.set.rampSide.fill(0);
    this.set.chain.fill(-1);
  }
}

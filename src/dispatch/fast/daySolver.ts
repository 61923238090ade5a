import { type ComponentName, componentsOf } from "../components/components.ts";
import type { DayModel } from "../model/dayModel.ts";
import { InfeasibleError } from "../model/limitConflict.ts";
import { isTie } from "../model/schedule/network.ts";
import type { DetailedSolution, ScenarioSolution, SolveKind } from "../solution/solution.ts";
import { emptySolution, emptyTables, positivePart, writePrices } from "../solution/solutionTables.ts";
import { BasisCache } from "./basisCache.ts";
import { DualSimplex, RayFound } from "./dualSimplex.ts";
import { explainRay } from "./explainRay.ts";
import { buildOffers, type Offers, setWind, UNLIMITED_MW } from "./market/offers.ts";
import { createPowerFlow, type PowerFlow } from "./market/powerFlow.ts";
import { DualDirection } from "./simplex/dualDirection.ts";
import { BasisTooLarge, SimplexFailure } from "./simplex/simplexFailure.ts";
import { TrueDuals } from "./simplex/trueDuals.ts";
import { WorkingSet } from "./simplex/workingSet.ts";
import { WindowBasis } from "./windowBasis.ts";

/** A longer horizon is mended a day at a time, so that the basis holds only the hours that are being worked on. */
const STAGE_HOURS = 24;

/** What the fast path handles of each component. A day with anything else goes to HiGHS. */
const HANDLES: Partial<Record<ComponentName, (model: DayModel) => boolean>> = {
  units: () => true,
  supplies: ({ sources }) => sources.every((source) => source.kind !== "supply" || source.row === null),
  loads: ({ sources }) => sources.every(({ kind }) => kind !== "load"),
  network: ({ network }) => !network.lines.some(isTie),
};

/** Null for a day that it does not handle, or a network that has no shift factors. */
export function createDaySolver(model: DayModel): DaySolver | null {
  if (!componentsOf(model).every((name) => HANDLES[name]?.(model))) return null;
  const offers = buildOffers(model);
  const powerFlow = createPowerFlow(model, offers);
  return powerFlow && new DaySolver(model, offers, powerFlow);
}

/** Solves each hour alone, from a known basis where it can, and then mends the ramps that this breaks. */
export class DaySolver {
  private readonly model: DayModel;
  private readonly offers: Offers;
  private readonly powerFlow: PowerFlow;
  private readonly set: WorkingSet;
  private readonly simplex: DualSimplex;
  private readonly trueDuals: TrueDuals;
  private cache: BasisCache;
  /** Whether the cache has a basis for every hour. */
  private isWarm = false;
  private isTooLarge = false;
  /** By hour, the basis that the last solve started from. It is the final one too, unless the hour is loaded. */
  private readonly cover: WindowBasis[] = [];
  /** By hour, then farm. */
  private readonly windMw: Float64Array;

  constructor(model: DayModel, offers: Offers, powerFlow: PowerFlow) {
    this.model = model;
    this.offers = offers;
    this.powerFlow = powerFlow;
    this.set = new WorkingSet(offers);
    const direction = new DualDirection(this.set);
    this.simplex = new DualSimplex(this.set, direction, powerFlow);
    this.trueDuals = new TrueDuals(this.set, direction);
    this.windMw = new Float64Array(model.hours * model.sources.length);
    this.cache = new BasisCache(model.hours);
  }

  /** Null if it cannot prove its answer optimal, from the known bases or from none. */
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution | null {
    if (this.isTooLarge && kind === "exact") return null;
    setWind(this.offers, availableMw);
    for (;;) {
      const wasWarm = this.isWarm;
      try {
        this.optimise(availableMw, kind);
        const isBounded = this.offers.unlimited.every((v) => Math.abs(this.set.mw[v]) < UNLIMITED_MW / 10);
        return isBounded ? this.summarise(availableMw) : null;
      } catch (error) {
        if (!(error instanceof SimplexFailure)) throw error;
        this.forget();
        const cause =
          error instanceof RayFound && explainRay(error.ray, this.model, this.offers, this.powerFlow.limited);
        if (cause) throw new InfeasibleError(cause);
        if (error instanceof BasisTooLarge) this.isTooLarge = true;
        if (!wasWarm || error instanceof BasisTooLarge) return null;
      }
    }
  }

  solveInDetail(availableMw: Float64Array): DetailedSolution | null {
    const summary = this.solve(availableMw, "exact");
    if (!summary) return null;
    const { model, set, powerFlow } = this;
    const { count, unitCount, sourceCount, bus } = this.offers;
    const { hours, units, network } = model;
    const tables = emptyTables(model);
    for (let hour = 0; hour < hours; hour++) {
      const offerMw = set.mw.subarray(hour * count, hour * count + set.width[hour]);
      // Adding 0 turns −0 into 0.
      for (const [u, { row }] of units.entries()) tables.outputMw[row * hours + hour] = offerMw[u] + 0;
      for (let j = unitCount, i = hour; j < sourceCount; j++, i += hours)
        tables.curtailedMwBySource[i] = positivePart(availableMw[i] - offerMw[j]);
      for (let j = sourceCount; j < offerMw.length; j++)
        tables.shedMwByBus[network.buses[bus[j]].row * hours + hour] = positivePart(offerMw[j]);
      for (const [l, flowMw] of powerFlow.flowsOn(network.lines, hour, offerMw).entries())
        tables.flowMw[network.lines[l].row * hours + hour] = flowMw + 0;
      const basis = this.cover[hour];
      const [rows, duals] = set.isLoaded[hour]
        ? [set.rows, this.trueDuals.dual]
        : [basis.rows, basis.trueDuals];
      writePrices(model, availableMw, hour, powerFlow.busPrices(hour, rows, duals), tables.prices);
    }
    return { ...summary, ...tables };
  }

  private optimise(availableMw: Float64Array, kind: SolveKind): void {
    const { windMw, set, cover } = this;
    const { hours } = this.model;
    const farms = this.model.sources.length;
    set.unload();
    for (let hour = 0; hour < hours; hour++) {
      for (let f = 0; f < farms; f++) windMw[hour * farms + f] = availableMw[f * hours + hour];
      if (!this.isWarm) this.solveHour(hour, null);
    }
    this.isWarm = true;
    this.cache.findCover(windMw, kind === "exact", cover);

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

  /** Dispatches a basis's hours, and returns whether the wind is in its critical region. */
  private fits(basis: WindowBasis): boolean {
    const { set } = this;
    const isWithin = basis.dispatch(set, this.windMw);
    set.linesStale.fill(1, basis.firstHour, basis.endHour);
    if (!isWithin) return false;
    for (let hour = basis.firstHour; hour < basis.endHour; hour++) {
      if (this.powerFlow.worstLimit(hour, set.mw, set.width[hour]) >= 0) return false;
      set.linesStale[hour] = 0;
    }
    return true;
  }

  private solveHour(hour: number, start: WindowBasis | null): WindowBasis {
    const { set, simplex } = this;
    if (start) start.load(set);
    else simplex.loadMeritOrder(hour);
    simplex.optimise(this.cover, 0);
    this.trueDuals.certify();
    const basis = new WindowBasis(set, this.trueDuals, hour, hour + 1);
    this.cache.add(basis);
    set.unload();
    return basis;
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

  private summarise(availableMw: Float64Array): ScenarioSolution {
    const { mw, position, width, isLoaded } = this.set;
    const { hours, count, unitCount, sourceCount, pointMw, pointCost, slope } = this.offers;
    const result = emptySolution(this.model);
    for (let hour = 0; hour < hours; hour++) {
      const base = hour * count;
      const basis = this.cover[hour];
      if (isLoaded[hour] ? this.trueDuals.rampsBind[hour] : basis.rampsBind) result.rampsBind = true;
      let cost = 0;
      for (let v = base; v < base + unitCount; v++) {
        const k = position[v];
        cost += mw[v] === pointMw[k] ? pointCost[k] : pointCost[k] + slope[k] * (mw[v] - pointMw[k]);
      }
      for (let f = 0, v = base + unitCount; v < base + sourceCount; f++, v++) {
        const price = isLoaded[hour]
          ? this.trueDuals.windPrice[v]
          : basis.trueWindPrices[hour * (sourceCount - unitCount) + f - basis.windStart];
        result.windGradient[f * hours + hour] = 0 - price;
        result.curtailedMw[hour] += positivePart(availableMw[f * hours + hour] - mw[v]);
      }
      for (let v = base + sourceCount; v < base + width[hour]; v++)
        result.shedMw[hour] += positivePart(mw[v]);
      result.costByHour[hour] = cost + this.model.shedPenalty * result.shedMw[hour];
      result.cost += result.costByHour[hour];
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

import type { DayModel } from "../dayModel.ts";
import { InfeasibleError } from "../limitConflict.ts";
import type { DetailedSolution, ScenarioSolution, SolveKind } from "../solution.ts";
import { detailedSolution, emptySolution, positivePart } from "../solutionTables.ts";
import { BasisCache } from "./basisCache.ts";
import { SimplexFailure } from "./basisInverse.ts";
import { DualSimplex, RayFound } from "./dualSimplex.ts";
import { explainRay } from "./explainRay.ts";
import { HourBasis } from "./hourBasis.ts";
import { buildOffers, type Offers, setWind, UNLIMITED_MW } from "./offers.ts";
import { createPowerFlow, type PowerFlow } from "./powerFlow.ts";
import { TrueDuals } from "./trueDuals.ts";
import { WorkingSet } from "./workingSet.ts";

const BASIS_CACHE_BYTES = 48 * 2 ** 20;

/** Null for a network that has no shift factors. */
export function createDaySolver(model: DayModel): DaySolver | null {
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
  private caches: BasisCache[];
  /** By hour, its own optimal basis in the last solve. */
  private readonly hourBases: HourBasis[] = [];
  private readonly windMw: Float64Array;

  constructor(model: DayModel, offers: Offers, powerFlow: PowerFlow) {
    this.model = model;
    this.offers = offers;
    this.powerFlow = powerFlow;
    this.set = new WorkingSet(offers);
    this.simplex = new DualSimplex(this.set, powerFlow, model.shedPenalty);
    this.trueDuals = new TrueDuals(this.set);
    this.windMw = new Float64Array(model.farmBuses.length);
    this.caches = this.emptyCaches();
  }

  /** Null if it cannot prove its answer optimal, from the known bases or from none. */
  solve(availableMw: Float64Array, kind: SolveKind): ScenarioSolution | null {
    setWind(this.offers, availableMw);
    for (let isWarm = this.hourBases.length > 0; ; isWarm = false) {
      try {
        this.optimise(availableMw, kind);
        const isBounded = this.offers.unlimited.every((v) => Math.abs(this.set.mw[v]) < UNLIMITED_MW / 10);
        return isBounded ? this.summarise(availableMw) : null;
      } catch (error) {
        if (!(error instanceof SimplexFailure)) throw error;
        const cause =
          error instanceof RayFound && explainRay(error.ray, this.model, this.offers, this.powerFlow.limited);
        if (cause) throw new InfeasibleError(cause);
        if (!isWarm) return null;
        this.caches = this.emptyCaches();
      }
    }
  }

  solveInDetail(availableMw: Float64Array): DetailedSolution | null {
    const summary = this.solve(availableMw, "exact");
    if (!summary) return null;
    const { model, set, powerFlow } = this;
    const { count, unitCount, sourceCount, bus } = this.offers;
    return detailedSolution(model, availableMw, summary, (hour) => {
      const offerMw = set.mw.subarray(hour * count, hour * count + set.width[hour]);
      const shedMw = new Float64Array(model.network.buses.length);
      for (let j = sourceCount; j < offerMw.length; j++) shedMw[bus[j]] = offerMw[j];
      const slots = set.networkSlots[hour];
      const basis = this.hourBases[hour];
      const rows = set.isLoaded[hour] ? slots.map((slot) => set.rows[slot]) : basis.rows;
      const duals = set.isLoaded[hour] ? slots.map((slot) => this.trueDuals.dual[slot]) : basis.trueDuals;
      return {
        outputMw: offerMw,
        windMw: offerMw.subarray(unitCount),
        shedMw,
        flowMw: powerFlow.flowsOn(model.network.lines, hour, offerMw),
        balanceDuals: powerFlow.busPrices(rows, duals),
      };
    });
  }

  private optimise(availableMw: Float64Array, kind: SolveKind): void {
    const { windMw, set } = this;
    const { hours } = this.model;
    set.unload();
    for (let hour = 0; hour < hours; hour++) {
      for (let f = 0; f < windMw.length; f++) windMw[f] = availableMw[f * hours + hour];
      this.hourBases[hour] = this.optimiseHour(hour);
      set.linesStale[hour] = 0;
    }
    if (kind === "exact") this.simplex.optimise(this.hourBases);
    this.trueDuals.certify();
  }

  private optimiseHour(hour: number): HourBasis {
    const { set, simplex, windMw } = this;
    const known = this.caches[hour].highest(windMw);
    if (known) {
      if (known.dispatch(set, windMw) && this.powerFlow.worstLimit(hour, set.mw, set.width[hour]) < 0)
        return known;
      known.load(set);
      set.linesStale[hour] = 1;
    } else {
      simplex.loadMeritOrder(hour);
    }
    simplex.optimise(null);
    this.trueDuals.certify();
    const basis = new HourBasis(set, this.trueDuals, hour, windMw);
    this.caches[hour].add(basis);
    set.unload();
    return basis;
  }

  private summarise(availableMw: Float64Array): ScenarioSolution {
    const { mw, position, width, isLoaded } = this.set;
    const { hours, count, unitCount, sourceCount, pointMw, pointCost, slope } = this.offers;
    const result = emptySolution(this.model);
    result.rampsBind = this.trueDuals.rampsBind;
    for (let hour = 0; hour < hours; hour++) {
      const base = hour * count;
      let cost = 0;
      for (let v = base; v < base + unitCount; v++) {
        const k = position[v];
        cost += mw[v] === pointMw[k] ? pointCost[k] : pointCost[k] + slope[k] * (mw[v] - pointMw[k]);
      }
      for (let f = 0, v = base + unitCount; v < base + sourceCount; f++, v++) {
        const price = isLoaded[hour] ? this.trueDuals.price[v] : this.hourBases[hour].trueWindPrices[f];
        result.windGradient[f * hours + hour] = 0 - positivePart(price);
        result.curtailedMw[hour] += positivePart(availableMw[f * hours + hour] - mw[v]);
      }
      for (let v = base + sourceCount; v < base + width[hour]; v++)
        result.shedMw[hour] += positivePart(mw[v]);
      result.costByHour[hour] = cost + this.model.shedPenalty * result.shedMw[hour];
      result.cost += result.costByHour[hour];
    }
    return result;
  }

  private emptyCaches(): BasisCache[] {
    const { hours } = this.model;
    return Array.from({ length: hours }, () => new BasisCache(this.windMw.length, BASIS_CACHE_BYTES / hours));
  }
}

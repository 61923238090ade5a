import { median } from "../../../numerics/statistics/quantile.ts";
import { rootMeanSquare, standardDeviation } from "../../../numerics/statistics/sampleMoments.ts";
import { holdingAtZero, type PointStream, pointAt, sobolPoints } from "../../design/pointStream.ts";
import type { Solves } from "../../design/simulator.ts";
import type { Batch } from "../../design/solveBatches.ts";
import type { RiskTally } from "../../statistics/riskTally.ts";
import type { CutPlanes } from "../../surrogates/cuts/cutPlanes.ts";
import { CutsBound } from "../../surrogates/cuts/cutsBound.ts";
import type { Remainder } from "../../surrogates/cuts/remainder.ts";
import type { Setting } from "../estimator.ts";
import { addPlanes, prunePlanes, startPlanes } from "./collectPlanes.ts";
import type { Allocation } from "./cutsBudget.ts";
import { type CutsFit, correctionFrom, SCRAMBLES } from "./fits/cutsFit.ts";
import type { Solved } from "./fits/dayFit.ts";
import { fitRemainder } from "./fits/fitRemainder.ts";
import type { RemainderBasis } from "./fits/remainderBasis.ts";

/**
 * Relaxed solves and probes are spread wider than ξ, to find what happens in its tails. At 1.5·ξ, a day that is 3.7
 * deviations out (one in 10,000) comes once in 150 solves, which is about how many relaxed ones a study has. At 2·ξ,
 * one that is 3 out (one in 740, which the opening sample may well miss) comes once in 15, as many as it has probes.
 */
const RELAXED_SPREAD = 1.5;
const PROBE_SPREAD = 2;
/** Ramps that spare a quarter of the probes, wide as those are, spare most ordinary days. */
const SHARE_OF_PROBES_BOUND = 0.75;
/** The fits leave about this share of what ramps cost at the probes, so a smaller gain from a new plane is lost in it. */
const NEGLIGIBLE_SHARE_OF_GAP = 0.02;
/** Whole-day planes are kept up to this many, and up to this many slopes, as each value of the fine fit reads them all. */
const MOST_DAY_PLANES = 1024;
const MOST_DAY_SLOPES = 2 ** 17;

/** The fit that becomes the study's surrogate: the hourly planes and their remainder. */
export interface HourlyFit extends CutsFit {
  remainder: Remainder;
  basis: RemainderBasis;
  /** What a ramp event costs, times the share of the sample that had none. */
  eventSize: number;
}

/** The design solves of the cuts method, and what is fitted to them. */
export class CutsDesign {
  readonly planes: CutPlanes;
  /** At the exact sample's points. */
  readonly costs: number[] = [];
  allocation: Allocation = { relaxed: 0, probes: 0, exact: 0 };
  private readonly probes: { cost: number; rampsBind: boolean }[] = [];
  /** How much each relaxed solve raised the bound at its own MW. */
  private readonly raises: number[] = [];
  /** The first of the exact sample and of the validation solves, with their duals. */
  private readonly kept: Record<"sample" | "validation", Solved[]> = { sample: [], validation: [] };
  /** How many of the exact sample had a ramp that binds. */
  private exactBound = 0;
  private readonly draws: Record<keyof Allocation, PointStream>;
  private readonly setting: Setting;
  private readonly seed: number;
  private readonly tally: RiskTally;

  constructor(setting: Setting, seed: number, tally: RiskTally) {
    const { map, screened, startingPlanes } = setting;
    this.setting = setting;
    this.seed = seed;
    this.tally = tally;
    this.planes = startPlanes(map, startingPlanes);
    this.draws = {
      relaxed: holdingAtZero(this.widePoints("relaxed", RELAXED_SPREAD), map.dimension, screened),
      probes: this.widePoints("probes", PROBE_SPREAD),
      exact: this.exactPoints(),
    };
  }

  /** Judged by the probes, so that the exact sample does not steer its own size. */
  get rampsAreRare(): boolean {
    return (
      this.probes.filter(({ rampsBind }) => rampsBind).length <= SHARE_OF_PROBES_BOUND * this.probes.length
    );
  }

  /** Whether the later half of the relaxed solves found nothing that matters beside what ramps cost. */
  get hasEnoughPlanes(): boolean {
    if (this.rampsAreRare || this.probes.length < SCRAMBLES) return false;
    const gaps = this.probeGaps(new CutsBound(this.planes, this.setting.map));
    const lateRaise = rootMeanSquare(this.raises.slice(this.raises.length / 2));
    return lateRaise < NEGLIGIBLE_SHARE_OF_GAP * standardDeviation(gaps);
  }

  /** The first of `randomDays`, with their duals. */
  get solved(): Solved[] {
    return [...this.kept.sample, ...this.kept.validation].slice(0, this.mostDayPlanes);
  }

  /** The exact sample, and then such validation solves as were kept. */
  *randomDays(): Generator<Pick<Solved, "xi" | "cost">> {
    const draw = this.exactPoints();
    for (const cost of this.costs) yield { xi: draw(1), cost };
    yield* this.kept.validation;
  }

  /** The surrogate never sees validation solves, but the fits that only sharpen the mean can use them. */
  keepValidation(solves: Solves, points: Float64Array): void {
    this.keep(this.kept.validation, solves, points);
  }

  growTo(allocation: Allocation): Batch[] {
    const before = this.allocation;
    this.allocation = allocation;
    const more = (use: keyof Allocation): Pick<Batch, "count" | "draw" | "purpose"> => ({
      count: allocation[use] - before[use],
      draw: this.draws[use],
      purpose: "design",
    });
    return [
      {
        ...more("relaxed"),
        kind: "relaxed",
        takeSolves: (solves, points) => {
          this.raises.push(...addPlanes(this.planes, this.setting.map, solves, points));
        },
      },
      {
        ...more("probes"),
        kind: "exact",
        takeSolves: (solves) => {
          for (const [i, cost] of solves.cost.entries())
            this.probes.push({ cost, rampsBind: solves.rampsBind[i] === 1 });
        },
      },
      {
        ...more("exact"),
        purpose: "sample",
        kind: "exact",
        takeSolves: (solves, points) => {
          this.costs.push(...solves.cost);
          for (const binds of solves.rampsBind) this.exactBound += binds;
          this.keep(this.kept.sample, solves, points);
          this.tally.add(solves);
        },
      },
    ];
  }

  fit(): HourlyFit {
    const { map } = this.setting;
    prunePlanes(this.planes, map, this.widePoints("pruning", RELAXED_SPREAD));
    const bound = new CutsBound(this.planes, map);
    const fit = fitRemainder(bound, map, this.costs, () => this.exactPoints());
    const residuals = this.costs.map((cost, i) => cost - fit.predicted[i]);
    const eventSize = (1 - this.exactBound / this.costs.length) * this.rampEventSize(bound);
    return {
      ...fit,
      ...correctionFrom(residuals, eventSize),
      without: fit.without.map((remainder) => (xi) => bound.plus(remainder, xi)),
      typical: (xi) => bound.plus(fit.remainder, xi),
      work: bound.envelope.work,
      inflation: 1,
      reshape: (value) => value,
      closest: fit.predicted,
      eventSize,
    };
  }

  private get mostDayPlanes(): number {
    const { sources, hours } = this.setting.map;
    return Math.min(MOST_DAY_PLANES, Math.floor(MOST_DAY_SLOPES / (sources * hours)));
  }

  private keep(into: Solved[], { cost, windGradient }: Solves, points: Float64Array): void {
    const { dimension, sources, hours } = this.setting.map;
    for (let i = 0; i < cost.length && into.length < this.mostDayPlanes; i++) {
      const [xi, gradient] = [pointAt(points, dimension, i), pointAt(windGradient, sources * hours, i)];
      into.push({ xi: xi.slice(), cost: cost[i], gradient: gradient.slice() });
    }
  }

  /** The median gap above the bound at the probes where ramps bind; where none does, the largest gap. */
  private rampEventSize(bound: CutsBound): number {
    const gaps = this.probeGaps(bound);
    const events = gaps.filter((_, i) => this.probes[i].rampsBind);
    return events.length > 0 ? median(events) : Math.max(...gaps);
  }

  private probeGaps(bound: CutsBound): number[] {
    const draw = this.widePoints("probes", PROBE_SPREAD);
    return this.probes.map(({ cost }) => Math.abs(cost - bound.at(draw(1))));
  }

  private exactPoints(): PointStream {
    return sobolPoints(this.setting.map, this.seed, "exact", SCRAMBLES);
  }

  private widePoints(stream: string, spread: number): PointStream {
    const draw = sobolPoints(this.setting.map, this.seed, stream, 1);
    return (count) => draw(count).map((x) => spread * x);
  }
}

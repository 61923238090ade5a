import { halfWidthOfMean } from "../../../numerics/statistics/confidence.ts";
import { quantileOfSorted } from "../../../numerics/statistics/quantile.ts";
import { holdingAtZero, type PointStream, sobolPoints } from "../../design/pointStream.ts";
import type { Batch } from "../../design/solveBatches.ts";
import { replicateMeans } from "../../statistics/pairedDifference.ts";
import type { RiskTally } from "../../statistics/riskTally.ts";
import type { CutPlanes } from "../../surrogates/cuts/cutPlanes.ts";
import { CutsBound } from "../../surrogates/cuts/cutsBound.ts";
import type { Setting } from "../estimator.ts";
import { addPlanes, prunePlanes, startPlanes } from "./collectPlanes.ts";
import { type Allocation, SCRAMBLES } from "./cutsBudget.ts";
import { fitRemainder, type RemainderFit } from "./fitRemainder.ts";

/** Relaxed solves and probes are spread wider than ξ, to find what happens in its tails. */
const RELAXED_SPREAD = 1.5;
const PROBE_SPREAD = 2;

export interface CutsFit extends RemainderFit {
  bound: CutsBound;
  /** Each scramble's mean of exact − predicted. */
  meanResiduals: number[];
  /** An allowance for residuals too rare to have been sampled. */
  unseen: number;
  /** A forecast of the 95% error that the exact sample leaves, `unseen` included. */
  error: number;
}

/** The design solves of the cuts method, and what is fitted to them. */
export class CutsDesign {
  readonly planes: CutPlanes;
  /** At the exact sample's points. */
  readonly costs: number[] = [];
  allocation: Allocation = { relaxed: 0, probes: 0, exact: 0 };
  private readonly probes: { cost: number; rampsBind: boolean }[] = [];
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
    return this.probes.filter(({ rampsBind }) => rampsBind).length <= 0.75 * this.probes.length;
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
        takeSolves: (solves, points) => addPlanes(this.planes, this.setting.map, solves, points),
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
        takeSolves: (solves) => {
          this.costs.push(...solves.cost);
          for (const binds of solves.rampsBind) this.exactBound += binds;
          this.tally.add(solves);
        },
      },
    ];
  }

  /**
   * Residuals are mostly tiny and now and then large, and a sample that missed the large ones looks too good. So
   * the error makes room for two more of the largest seen, or one of the size that the probes give to a ramp event.
   */
  fit(): CutsFit {
    const { map } = this.setting;
    prunePlanes(this.planes, map, this.widePoints("pruning", RELAXED_SPREAD));
    const bound = new CutsBound(this.planes, map);
    const fit = fitRemainder(bound, map, this.costs, () => this.exactPoints());
    const residuals = this.costs.map((cost, i) => cost - fit.predicted[i]);
    const meanResiduals = replicateMeans(residuals, SCRAMBLES);

    const largest = residuals.reduce((most, residual) => Math.max(most, Math.abs(residual)), 0);
    const shareUnbound = 1 - this.exactBound / this.costs.length;
    const unseen = Math.max(2 * largest, shareUnbound * this.rampEventSize(bound)) / this.costs.length;
    // Eight scrambles agree by luck too often to stop on. The points' own spread is steadier, if too cautious.
    const sampling = Math.max(halfWidthOfMean(meanResiduals), 0.75 * halfWidthOfMean(residuals));
    return { ...fit, bound, meanResiduals, unseen, error: Math.hypot(sampling, unseen) };
  }

  /** The median gap above the bound at the probes where ramps bind; where none does, the largest gap. */
  private rampEventSize(bound: CutsBound): number {
    const draw = this.widePoints("probes", PROBE_SPREAD);
    const gaps = this.probes.map(({ cost }) => Math.abs(cost - bound.at(draw(1))));
    const events = gaps.filter((_, i) => this.probes[i].rampsBind).sort((a, b) => a - b);
    return events.length > 0 ? quantileOfSorted(events, 0.5) : Math.max(...gaps);
  }

  private exactPoints(): PointStream {
    return sobolPoints(this.setting.map, this.seed, "exact", SCRAMBLES);
  }

  private widePoints(stream: string, spread: number): PointStream {
    const draw = sobolPoints(this.setting.map, this.seed, stream, 1);
    return (count) => draw(count).map((x) => spread * x);
  }
}

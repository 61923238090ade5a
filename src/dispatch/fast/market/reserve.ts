import type { DayModel } from "../../model/dayModel.ts";
import { hasRampRow, outputRange, reachableRange } from "../../model/outputRange.ts";
import type { Curve } from "./curveTable.ts";
import { NO_BUS, NOTHING, type Offer, receiver, relay, sender, TIES } from "./offer.ts";
import type { Offers } from "./offers.ts";
import type { Row } from "./row.ts";

/** Keeps a bound that the model does not have from binding. */
const MARGIN_MW = 1;

/** A unit that is on in some hour. Its ceiling is min(capMw, its output the hour before + rampMw). */
interface Holder {
  unit: number;
  capMw: number;
  /** Infinite where the ramp can never be the lower of the two. */
  rampMw: number;
  lowestMw: number;
}

/**
 * Spinning reserve, with no variable for each unit. A unit can hold its ceiling less its output, so each hour needs
 *
 *     Σ ceilings − Σ outputs + shortfall ≥ the requirement.
 *
 * The sum of the ceilings is a concave function of the hour before, which sends it by a relay. There it lies below a
 * plane for each choice of the units that their ramps limit, and a plane becomes a row only when it is broken.
 */
export class Reserve {
  private readonly requiredMw: number[];
  private readonly penalty: number;
  /** By hour. */
  private readonly holders: Holder[][];
  /** By hour, whether the requirement can bind, and whether it depends on the hour before. */
  private readonly isNeeded: boolean[];
  private readonly isRamped: boolean[];

  constructor({ units }: DayModel, { requiredMw, penalty }: NonNullable<DayModel["reserve"]>) {
    const [own, reachable] = [units.map(outputRange), units.map(reachableRange)];
    this.requiredMw = requiredMw;
    this.penalty = penalty;
    this.holders = requiredMw.map((_, hour) =>
      units.flatMap((unit, u) => {
        if (!unit.on[hour]) return [];
        const { lowerMw, upperMw } = reachable[u];
        const upMw = hasRampRow(unit, hour) ? unit.rampUpMwPerHour : Infinity;
        const capMw = Math.min(own[u].upperMw[hour], upMw < Infinity ? upperMw[hour - 1] + upMw : Infinity);
        const rampMw = upMw < Infinity && lowerMw[hour - 1] + upMw < capMw ? upMw : Infinity;
        return { unit: u, capMw, rampMw, lowestMw: lowerMw[hour] };
      }),
    );
    this.isNeeded = this.holders.map(
      (holders, hour) => requiredMw[hour] > 0 && holders.every((h) => Math.min(h.capMw, h.rampMw) < Infinity),
    );
    this.isRamped = this.holders.map(
      (holders, hour) => this.isNeeded[hour] && holders.some(({ rampMw }) => rampMw < Infinity),
    );
  }

  shortfallOffer(): Offer {
    const curveAt = (hour: number): Curve =>
      this.isNeeded[hour] ? { lowerMw: 0, upperMw: this.requiredMw[hour], cost: this.penalty } : NOTHING;
    return { bus: NO_BUS, tie: TIES.shortfall, curveAt };
  }

  /** An hour sends as much as it can, and the next receives what it needs, so they are joined only if that is more. */
  ceilingOffers(): Offer[] {
    const { holders, isNeeded, isRamped } = this;
    const range = (hour: number): Curve => ({
      lowerMw: holders[hour].reduce((sum, { lowestMw }) => sum + lowestMw, -MARGIN_MW),
      upperMw: holders[hour].reduce((sum, { capMw }) => sum + capMw, 0),
      cost: 0,
    });
    return relay(
      TIES.ceiling,
      Infinity,
      (hour) => (isRamped[hour + 1] ? range(hour + 1) : NOTHING),
      (hour) => (isNeeded[hour] ? range(hour) : NOTHING),
      (hour) => isRamped[hour],
    );
  }

  /** Ceiling received − Σ outputs + shortfall = the requirement. */
  requirementRows({ start, count }: Offers, hour: number): Row[] {
    if (!this.isNeeded[hour]) return [];
    const values = new Float64Array(count);
    for (const { unit } of this.holders[hour]) values[unit] = -1;
    values[start.ceiling + receiver(hour)] = values[start.shortfall] = 1;
    const [factors, certainMw] = [{ values, min: 0, max: 0 }, this.requiredMw[hour]];
    return [{ kind: "reserve", hour, index: 0, factors, side: 0, certainMw, perLoadMw: [] }];
  }

  /** Whether the hour sends a higher ceiling than its outputs allow. */
  isOverstated({ start, count, toleranceMw }: Offers, hour: number, mw: Float64Array): boolean {
    if (!this.isRamped[hour + 1]) return false;
    const base = hour * count;
    let ceilingMw = 0;
    for (const { unit, capMw, rampMw } of this.holders[hour + 1])
      ceilingMw += Math.min(capMw, mw[base + unit] + rampMw);
    return mw[base + start.ceiling + sender(hour)] > ceilingMw + toleranceMw;
  }

  /** The plane that touches the next hour's ceiling at this hour's outputs. */
  ceilingRow({ start, count }: Offers, hour: number, mw: Float64Array): Row {
    const values = new Float64Array(count);
    values[start.ceiling + sender(hour)] = 1;
    let certainMw = 0;
    for (const { unit, capMw, rampMw } of this.holders[hour + 1]) {
      const isRampLower = mw[hour * count + unit] + rampMw < capMw;
      if (isRampLower) values[unit] = -1;
      certainMw += isRampLower ? rampMw : capMw;
    }
    const factors = { values, min: 0, max: 0 };
    return { kind: "ceiling", hour, index: 0, factors, side: -1, certainMw, perLoadMw: [] };
  }

  /** Shares out an hour's reserve: each unit in turn holds all that it can. */
  allocate({ start, count }: Offers, hour: number, mw: Float64Array): { unit: number; heldMw: number }[] {
    let leftMw = this.requiredMw[hour] - mw[hour * count + start.shortfall];
    return this.holders[hour].map(({ unit, capMw, rampMw }) => {
      const v = hour * count + unit;
      const ceilingMw = rampMw < Infinity ? Math.min(capMw, mw[v - count] + rampMw) : capMw;
      const heldMw = Math.max(0, Math.min(leftMw, ceilingMw - mw[v]));
      leftMw -= heldMw;
      return { unit, heldMw };
    });
  }
}

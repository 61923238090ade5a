import { median } from "../../../numerics/statistics/quantile.ts";
import { UserError } from "../../../userError.ts";
import type { OperatingPoint } from "./normalOperation.ts";

/** Bins within 5% of the top are the plateau. */
const PLATEAU = 0.95;
const MIN_PLATEAU_BINS = 3;
const MIN_RISING_BINS = 3;
/** As a fraction of the top. */
const SPIKE = 0.03;
/** Storm control lowers output gradually, and only in winds above this. */
const LOWEST_STORM_SPEED = 18;

export interface Knot {
  speed: number;
  fraction: number;
}

/** From 0 at cut-in, rising to a plateau at 1, and falling again only where storm control plainly shows. */
export function shapeCurve(measured: OperatingPoint[]): { ratedPower: number; knots: Knot[] } {
  const points = withoutSpikes(measured);
  const top = robustTop(points.map((point) => point.power));
  if (!(top > 0)) refuseFit("the power is hardly ever above 0");
  const plateau = points.filter((point) => point.power >= PLATEAU * top);
  const ratedPower = median(plateau.map((point) => point.power));
  const all = points.map(({ speed, power }) => ({ speed, fraction: power / ratedPower }));

  const rated = all.findIndex(({ fraction }) => fraction >= 0.995);
  const rising = all.slice(0, rated);
  const lastCalm = rising.findLastIndex(({ fraction }) => fraction < 0.002);
  const ramp = rising.slice(lastCalm + 1);
  if (ramp.length < MIN_RISING_BINS || ramp[0].fraction > 0.25) {
    refuseFit(
      "the data do not show power rising with speed from near 0; check the columns, and that light winds are covered",
    );
  }
  if (plateau.filter(({ power }) => power >= 0.98 * ratedPower).length < MIN_PLATEAU_BINS) {
    refuseFit(
      `power has not levelled off by ${points[points.length - 1].speed.toFixed(1)} m/s, so the rated power is unknown`,
    );
  }

  const knots: Knot[] = [
    { speed: lastCalm >= 0 ? rising[lastCalm].speed : extrapolateCutIn(ramp), fraction: 0 },
  ];
  for (const { speed, fraction } of ramp) {
    const last = knots[knots.length - 1];
    if (speed > last.speed && fraction > last.fraction) knots.push({ speed, fraction });
  }
  knots.push({ speed: all[rated].speed, fraction: 1 });

  return { ratedPower, knots: [...knots, ...stormDecline(all.slice(rated))] };
}

/** Output that keeps falling to the fastest winds. Curtailment in the sparse top bins is level or erratic instead. */
function stormDecline(fromRated: Knot[]): Knot[] {
  const lastFull = fromRated.findLastIndex(({ fraction }) => fraction >= 0.98);
  const below = fromRated.slice(lastFull + 1);
  const decline: Knot[] = [{ speed: fromRated[lastFull].speed, fraction: 1 }];
  for (const knot of below) {
    if (knot.fraction > 0 && knot.fraction < decline[decline.length - 1].fraction - 0.01) decline.push(knot);
  }
  const isSteady = decline.length - 1 >= Math.max(3, 0.6 * below.length);
  return isSteady && lastFull > 0 && below[0].speed >= LOWEST_STORM_SPEED ? decline : [];
}

function extrapolateCutIn([first, second]: Knot[]): number {
  const slope = Math.max(0.02, (second.fraction - first.fraction) / (second.speed - first.speed));
  return Math.max(0, first.speed - first.fraction / slope);
}

/**
 * A running median of three leaves a monotone run as it is. A bin that it moves far is a stuck sensor or a long
 * outage, and is dropped. So are bins before the curve's foot: a dead anemometer reads near 0 at any power.
 */
function withoutSpikes(measured: OperatingPoint[]): OperatingPoint[] {
  const foot = measured.findIndex(({ power }, i) => !(power > measured[i + 1]?.power));
  const points = measured.slice(foot);
  const powers = points.map(({ power }) => power);
  const farthest = SPIKE * robustTop(powers);
  return points.flatMap((point, i) => {
    if (i === 0 || i === points.length - 1) return [point];
    const power = median(powers.slice(i - 1, i + 2));
    return Math.abs(power - point.power) > farthest ? [] : [{ ...point, power }];
  });
}

/** The second largest, so that no one bin sets the scale. */
export function robustTop(values: number[]): number {
  return values.toSorted((a, b) => b - a)[Math.min(1, values.length - 1)];
}

export function refuseFit(reason: string): never {
  throw new UserError(`No power curve can be fitted: ${reason}.`);
}

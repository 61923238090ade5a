import { UserError } from "../../userError.ts";
import type { OperatingPoint } from "./normalOperation.ts";
import { median } from "./speedBins.ts";

/** Bins within 5% of the top are the plateau. */
const PLATEAU = 0.95;
const MIN_PLATEAU_BINS = 3;
const MIN_RISING_BINS = 3;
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
  const level = plateau.filter(({ power }) => power >= 0.98 * ratedPower);
  if (
    plateau.length < MIN_PLATEAU_BINS ||
    level.length < 2 ||
    (plateau.length === MIN_PLATEAU_BINS && level.length < 3)
  ) {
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

  const lastFull = all.findLastIndex(({ fraction }) => fraction >= 0.98);
  const storm = all.slice(lastFull + 1);
  const falls = storm.every(({ fraction }, i) => fraction > 0 && fraction < all[lastFull + i].fraction);
  if (storm.length >= 3 && falls && storm[0].speed >= LOWEST_STORM_SPEED && lastFull > rated) {
    knots.push({ speed: all[lastFull].speed, fraction: 1 }, ...storm);
  }
  return { ratedPower, knots };
}

function extrapolateCutIn([first, second]: Knot[]): number {
  const slope = Math.max(0.02, (second.fraction - first.fraction) / (second.speed - first.speed));
  return Math.max(0, first.speed - first.fraction / slope);
}

/** A running median of three, which leaves a monotone run as it is and removes one bin's stuck sensor or long outage. */
function withoutSpikes(points: OperatingPoint[]): OperatingPoint[] {
  return points.map((point, i) =>
    i === 0 || i === points.length - 1
      ? point
      : { ...point, power: median(points.slice(i - 1, i + 2).map(({ power }) => power)) },
  );
}

/** The second largest, so that no one bin sets the scale. */
export function robustTop(values: number[]): number {
  return values.toSorted((a, b) => b - a)[Math.min(1, values.length - 1)];
}

export function refuseFit(reason: string): never {
  throw new UserError(`No power curve can be fitted: ${reason}.`);
}

import { hourlyDeviations, type KlModel } from "../../kl/klModel.ts";

// Turbines cut out at about 25 m/s, and a hurricane begins at 33. Hourly means of 70 are beyond any forecast's error.
const STORMY_DAY_M_PER_S = 25;
const STORMY_HOUR_M_PER_S = 35;
const IMPOSSIBLE_M_PER_S = 70;
/** The standard normal quantile of 0.999. */
const ONE_IN_A_THOUSAND = 3.09;

/** Speeds that no wind has. They give no power, so a result that rests on them looks certain and is wrong. */
export function speedWarnings({
  meanLogSpeed,
  eigenvalues,
  modes,
  margins,
}: Pick<KlModel, "meanLogSpeed" | "margins" | "eigenvalues" | "modes">): string[] {
  const medians = meanLogSpeed.map(Math.exp);
  const [least, most] = [Math.min(...medians), Math.max(...medians)];
  if (most > STORMY_HOUR_M_PER_S || least > STORMY_DAY_M_PER_S) {
    return [
      `Its forecast speed is ${rounded(least)} to ${rounded(most)} m/s, and turbines shut down at about ${STORMY_DAY_M_PER_S}. Check that forecastSpeed is in m/s, and not in MW, km/h or mph.`,
    ];
  }
  // Margins keep to what was measured.
  if (margins) return [];
  const sigmas = hourlyDeviations({ meanLogSpeed, eigenvalues, modes });
  const extremes = medians.map((median, hour) => median * Math.exp(ONE_IN_A_THOUSAND * sigmas[hour]));
  const hour = extremes.indexOf(Math.max(...extremes));
  if (!(extremes[hour] > IMPOSSIBLE_M_PER_S)) return [];
  return [
    `Its spread gives impossible winds: in hour ${hour}, log speed has a standard deviation of ${rounded(sigmas[hour])}, so one scenario in 1,000 is above ${rounded(extremes[hour])} m/s. Check σ_W (sigmaLogSpeed), where 0.1 is an error of about 10% in speed, or the data that it came from.`,
  ];
}

function rounded(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

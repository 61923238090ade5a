import { pearsonCorrelation } from "../../../numerics/statistics/pearsonCorrelation.ts";
import { UserError } from "../../../userError.ts";
import { logSpeedsByHour, type WindDay } from "./windDay.ts";

/** The correlation matrix of hourly log speed, averaged along its diagonals: lags 0 to 23. */
export function correlationByLag(days: readonly WindDay[]): number[] {
  const byHour = logSpeedsByHour(days);
  return byHour.map((_, lag) => {
    const diagonal = byHour.slice(lag).map((later, hour) => {
      const correlation = pearsonCorrelation(byHour[hour], later);
      if (correlation !== null) return correlation;
      // Lag 0 comes first, so the constant hour is this one.
      throw new UserError(
        `Hour ${hour} has the same speed on all ${days.length} days, so it has no correlation with other hours.`,
      );
    });
    return diagonal.reduce((sum, correlation) => sum + correlation, 0) / diagonal.length;
  });
}

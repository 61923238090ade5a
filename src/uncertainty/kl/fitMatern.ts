import { nelderMead } from "../../numerics/nelderMead.ts";
import { UserError } from "../../userError.ts";
import { type Matern, maternCorrelation } from "./matern.ts";

export interface MaternFit {
  matern: Matern;
  /** The kernel at each lag that it was fitted to. */
  fittedByLag: number[];
  rmsError: number;
  warnings: string[];
}

/** Beyond these, a day's lags cannot tell one kernel from the next. */
const RANGES = { length: [0.01, 10_000], nu: [0.01, 100] };
const STARTING_LENGTHS = [0.5, 2, 8, 32, 128, 1000];
const STARTING_NUS = [0.1, 0.5, 2, 10];
const POOR_RMS_ERROR = 0.1;

/** The Matérn kernel nearest, by least squares, to correlations at lags of 0, 1, 2 … hours. */
export function fitMatern(correlationByLag: readonly number[]): MaternFit {
  if (correlationByLag.length < 3 || !correlationByLag.every(Number.isFinite)) {
    throw new UserError("A Matérn fit needs a correlation at each of 3 or more lags.");
  }
  const squaredError = (matern: Matern): number =>
    correlationByLag.reduce(
      (sum, measured, lag) => sum + (maternCorrelation(matern, lag) - measured) ** 2,
      0,
    );
  // Outside the ranges the objective slopes back towards them, so that the simplex cannot drift on a flat.
  const objective = (logs: number[]): number => {
    const matern = clampedKernel(logs);
    return (
      squaredError(matern) + (logs[0] - Math.log(matern.length)) ** 2 + (logs[1] - Math.log(matern.nu)) ** 2
    );
  };

  const [start] = STARTING_LENGTHS.flatMap((length) => STARTING_NUS.map((nu) => [length, nu].map(Math.log)))
    .map((point) => ({ point, value: objective(point) }))
    .sort((a, b) => a.value - b.value);
  const matern = clampedKernel(nelderMead(objective, start.point, 0.5).point);

  const rmsError = Math.sqrt(squaredError(matern) / correlationByLag.length);
  const warnings = (["length", "nu"] as const)
    .filter((name) => RANGES[name].some((end) => Math.abs(matern[name] / end - 1) < 1e-3))
    .map(
      (name) =>
        `The data do not settle the Matérn ${name}: the fit stopped at its limit, ${matern[name].toPrecision(3)}.`,
    );
  if (rmsError > POOR_RMS_ERROR) {
    warnings.push(
      `The Matérn kernel fits poorly: it misses the correlation by ${rmsError.toFixed(2)} (RMS).`,
    );
  }
  return {
    matern,
    fittedByLag: correlationByLag.map((_, lag) => maternCorrelation(matern, lag)),
    rmsError,
    warnings,
  };
}

function clampedKernel([logLength, logNu]: number[]): Matern {
  const clamp = (log: number, [low, high]: number[]): number => Math.min(high, Math.max(low, Math.exp(log)));
  return { length: clamp(logLength, RANGES.length), nu: clamp(logNu, RANGES.nu) };
}

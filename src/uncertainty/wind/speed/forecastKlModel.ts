import { eigenpairs } from "../../../numerics/linear/eigenpairs.ts";
import { UserError } from "../../../userError.ts";
import { assertSpeeds, type KlModel, logSpeed } from "../../kl/klModel.ts";
import { assertMatern, type Matern, maternMatrix } from "../../kl/matern.ts";
import { type Truncation, truncateKlModel } from "../../kl/truncation.ts";

export interface ForecastKlInput extends Truncation {
  /** In m/s, by hour. */
  forecastSpeed: number[];
  matern: Matern;
  /** σ_W. At 0 the forecast is certain. */
  sigmaLogSpeed: number;
}

const MAX_HOURS = 168;
/** A factor of 150 in speed at one standard deviation. More is a percentage, or σ in m/s. */
export const MAX_SIGMA_LOG_SPEED = 5;

/** The KL expansion of log speed around a forecast: mean log(forecast), covariance σ_W²·ρ. */
export function forecastKlModel(input: ForecastKlInput): KlModel {
  const { forecastSpeed, matern, sigmaLogSpeed } = input;
  assertForecastSpeed(forecastSpeed);
  assertMatern(matern, "matern");
  if (!(sigmaLogSpeed >= 0 && sigmaLogSpeed <= MAX_SIGMA_LOG_SPEED)) {
    throw new UserError(
      `sigmaLogSpeed must be from 0 to ${MAX_SIGMA_LOG_SPEED} (0.1 is an error of about 10% in speed), not ${sigmaLogSpeed}.`,
      { field: "sigmaLogSpeed" },
    );
  }

  // Truncating ρ before scaling it keeps the choice of modes well defined as σ_W goes to 0.
  const { values, vectors } = eigenpairs(maternMatrix(matern, forecastSpeed.length));
  const model = truncateKlModel(
    { meanLogSpeed: forecastSpeed.map(logSpeed), spectrum: values, modes: vectors },
    input,
  );
  const scale = (eigenvalue: number): number => sigmaLogSpeed ** 2 * eigenvalue;
  return { ...model, eigenvalues: model.eigenvalues.map(scale), spectrum: model.spectrum.map(scale) };
}

export function assertForecastSpeed(forecastSpeed: readonly number[]): void {
  if (forecastSpeed.length < 1 || forecastSpeed.length > MAX_HOURS) {
    throw new UserError(`forecastSpeed needs 1 to ${MAX_HOURS} hours, not ${forecastSpeed.length}.`, {
      field: "forecastSpeed",
    });
  }
  assertSpeeds(forecastSpeed, "forecastSpeed");
}

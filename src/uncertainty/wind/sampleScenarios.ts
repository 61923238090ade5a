import { createRandom } from "../../numerics/sampling/random.ts";
import { UserError } from "../../userError.ts";
import { hourlyDeviations, type KlModel, logSpeedQuantiles } from "../kl/klModel.ts";
import { LogSpeedCurve } from "./power/logSpeedCurve.ts";
import type { PowerCurve } from "./power/powerCurve.ts";

export interface WindScenario {
  /** One for each mode kept. */
  xi: number[];
  /** In m/s, by hour. */
  speeds: number[];
  /** Of capacity, by hour; null without a power curve. */
  powerFractions: number[] | null;
}

export interface ScenarioOptions {
  count: number;
  seed: number;
  powerCurve?: PowerCurve;
}

const MAX_SCENARIOS = 10_000;

/** Independent draws from a model. More of the same seed begin with the same scenarios. */
export function sampleScenarios(
  model: KlModel,
  { count, seed, powerCurve }: ScenarioOptions,
): WindScenario[] {
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_SCENARIOS)) {
    throw new UserError(`count must be a whole number from 1 to ${MAX_SCENARIOS}, not ${count}.`, {
      field: "count",
    });
  }
  const random = createRandom(seed, "wind scenarios");
  const curve = powerCurve && new LogSpeedCurve(powerCurve);
  const fractions = new Float64Array(model.meanLogSpeed.length);
  const [sigmas, quantileAt] = [hourlyDeviations(model), logSpeedQuantiles(model)];
  return Array.from({ length: count }, () => {
    const xi = model.eigenvalues.map(() => random.normal());
    const logSpeeds = Float64Array.from(model.meanLogSpeed);
    model.modes.forEach((shape, k) => {
      const amplitude = Math.sqrt(model.eigenvalues[k]) * xi[k];
      for (let hour = 0; hour < shape.length; hour++) logSpeeds[hour] += amplitude * shape[hour];
    });
    if (model.margins)
      logSpeeds.set(sigmas.map((sigma, h) => quantileAt(h, (logSpeeds[h] - model.meanLogSpeed[h]) / sigma)));
    curve?.writeMw(logSpeeds, 1, fractions, 0);
    return { xi, speeds: Array.from(logSpeeds, Math.exp), powerFractions: curve ? [...fractions] : null };
  });
}

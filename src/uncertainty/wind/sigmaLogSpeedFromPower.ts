import { smallestRoot } from "../../numerics/smallestRoot.ts";
import { normalCdf } from "../../numerics/special/normalCdf.ts";
import { UserError } from "../../userError.ts";
import {
  assertPowerCurve,
  type CompiledPowerCurve,
  compilePowerCurve,
  type PowerCurve,
} from "./power/powerCurve.ts";
import { assertForecastSpeed, MAX_SIGMA_LOG_SPEED } from "./speed/forecastKlModel.ts";

export interface SigmaPowerInput {
  sigmaPower: number;
  forecastSpeed: number[];
  powerCurve: PowerCurve;
}

/** From 1e-9 up to the largest σ_W that a model takes, in steps of 10%. */
const SIGMA_GRID = Array.from({ length: 236 }, (_, i) => MAX_SIGMA_LOG_SPEED / 1.1 ** i).reverse();

/** The five-point Gauss–Legendre rule on [−1, 1]. */
const GAUSS_LEGENDRE = [
  { node: 0, weight: 128 / 225 },
  ...[-1, 1].flatMap((outer) =>
    [-1, 1].map((side) => ({
      node: (side * Math.sqrt(5 + 2 * outer * Math.sqrt(10 / 7))) / 3,
      weight: (322 - 13 * outer * Math.sqrt(70)) / 900,
    })),
  ),
];
const FARTHEST_Z = 10;
const PANEL_WIDTH = 0.25;

/** The smallest σ for which std[P(v·e^(σZ))] / P(v) = σ_P, with v the mean forecast speed and Z standard normal. */
export function sigmaLogSpeedFromPower({ sigmaPower, forecastSpeed, powerCurve }: SigmaPowerInput): number {
  const refuse = (message: string): never => {
    throw new UserError(message, { field: "sigmaPower" });
  };
  assertForecastSpeed(forecastSpeed);
  assertPowerCurve(powerCurve, "powerCurve");
  if (!(Number.isFinite(sigmaPower) && sigmaPower >= 0))
    refuse(`sigmaPower must be 0 or more, not ${sigmaPower}.`);
  if (sigmaPower === 0) return 0;

  const curve = compilePowerCurve(powerCurve);
  const speed = forecastSpeed.reduce((sum, value) => sum + value, 0) / forecastSpeed.length;
  const where = `at the mean forecast speed of ${speed.toFixed(2)} m/s`;
  if (speed === 0 || curve.fraction(speed) === 0) {
    refuse(
      `sigmaPower has no meaning ${where}, where the power curve gives nothing; give sigmaLogSpeed instead.`,
    );
  }
  const spread = (sigma: number): number => powerDeviation(curve, speed, sigma) / curve.fraction(speed);
  const root = smallestRoot((sigma) => spread(sigma) - sigmaPower, SIGMA_GRID);
  if (root !== null) return root;
  const spreads = SIGMA_GRID.map(spread);
  const range = [Math.min(...spreads), Math.max(...spreads)]
    .map((end) => Number(end.toFixed(3)))
    .join(" to ");
  return refuse(
    `No error in speed gives a sigmaPower of ${sigmaPower} ${where}, where it runs from about ${range}; give sigmaLogSpeed instead.`,
  );
}

/** std[P(v·e^(σZ))]. Panels end at the curve's knots, so no rule straddles a kink or the jump at cut-out. */
function powerDeviation(curve: CompiledPowerCurve, speed: number, sigma: number): number {
  const central = curve.fraction(speed);
  const edges = curve.pchip.knots.map((knot) =>
    Math.max(-FARTHEST_Z, Math.min(FARTHEST_Z, Math.log(knot / speed) / sigma)),
  );
  // Moments are taken about P(v), so that a small spread is not lost to cancellation.
  const stopped = normalCdf(edges[0]) + normalCdf(-edges[edges.length - 1]);
  let first = -central * stopped;
  let second = central ** 2 * stopped;
  for (let i = 1; i < edges.length; i++) {
    const panels = Math.ceil(((edges[i] - edges[i - 1]) * Math.max(1, sigma)) / PANEL_WIDTH);
    const halfWidth = (edges[i] - edges[i - 1]) / panels / 2;
    for (let panel = 0; panel < panels; panel++) {
      for (const { node, weight } of GAUSS_LEGENDRE) {
        const z = edges[i - 1] + (2 * panel + 1 + node) * halfWidth;
        const mass = (weight * halfWidth * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
        const change = curve.fraction(speed * Math.exp(sigma * z)) - central;
        first += mass * change;
        second += mass * change * change;
      }
    }
  }
  return Math.sqrt(Math.max(0, second - first * first));
}

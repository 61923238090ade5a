import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { assertPowerCurve, type PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { UserError } from "../../userError.ts";
import type { InputContext } from "../context.ts";

/** A model, and as much as is known of the farm that its wind drives. */
export interface WindSource {
  model: KlModel;
  powerCurve?: PowerCurve;
  capacityMw?: number;
}

interface HourlyWind {
  speed: number[];
  powerFraction: number[] | null;
  powerMw: number[] | null;
}

export async function windScenarios(
  { requestThreads }: InputContext,
  source: WindSource,
  { count, seed }: { count: number; seed: number },
): Promise<(HourlyWind & { xi: number[] })[]> {
  assertSource(source);
  const scenarios = await requestThreads.run("sampleScenarios", { ...source, count, seed });
  return scenarios.map((scenario) => ({ xi: scenario.xi, ...inUnits(scenario, source) }));
}

export async function windBands(
  { requestThreads }: InputContext,
  source: WindSource,
  { probabilities = [0.05, 0.25, 0.5, 0.75, 0.95] }: { probabilities?: number[] },
): Promise<(HourlyWind & { p: number })[]> {
  assertSource(source);
  const bands = await requestThreads.run("quantileBands", { ...source, probabilities });
  return bands.map((band) => ({ p: band.p, ...inUnits(band, source) }));
}

function assertSource({ powerCurve, capacityMw = 0 }: WindSource): void {
  if (powerCurve) assertPowerCurve(powerCurve, "powerCurve");
  if (capacityMw < 0) throw UserError.about("capacityMw", `must be 0 or more, not ${capacityMw}`);
}

function inUnits(
  { speeds, powerFractions }: { speeds: number[]; powerFractions: number[] | null },
  { capacityMw }: WindSource,
): HourlyWind {
  const powerMw = capacityMw === undefined ? undefined : powerFractions?.map((share) => share * capacityMw);
  return { speed: speeds, powerFraction: powerFractions, powerMw: powerMw ?? null };
}

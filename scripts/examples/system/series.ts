import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { compilePowerCurve } from "../../../src/uncertainty/wind/power/powerCurve.ts";
import { loadShape, POWER_CURVE, round, SEED } from "../assumptions.ts";
import { csv } from "../csv.ts";
import { PEAK_MW_BY_AREA } from "../syntheticCase.ts";
import { PLANTS, type Plant } from "./plants.ts";

const FIRST_DAY = Date.UTC(2025, 0, 1);
const DAYS = 120;
const HOURS = Array.from({ length: 24 * DAYS }, (_, hour) => hour);
const LATITUDE = Math.PI / 4;

const curve = compilePowerCurve(POWER_CURVE);
const dateOf = (hour: number): Date => new Date(FIRST_DAY + hour * 3_600_000);

/** MW by hour, for what is forecast and for what happens. */
type Pair = { DAY_AHEAD: number[]; REAL_TIME: number[] };

/** Four months of forecasts and actuals, and the table that points to them, by path in the folder. */
export function systemSeries(): Record<string, string> {
  const series = [
    ...PLANTS.map((plant) => ({
      pointer: ["Generator", plant.name, "PMax MW", plant.mw],
      ...(plant.type === "WIND" ? wind(plant) : solar(plant)),
    })),
    ...PEAK_MW_BY_AREA.map((peakMw, i) => ({ pointer: ["Area", i + 1, "MW Load", peakMw], ...load(i) })),
  ];
  const files = [
    ["DAY_AHEAD", "series/forecast.csv"],
    ["REAL_TIME", "series/actual.csv"],
  ] as const;
  const table = (simulation: keyof Pair): string =>
    csv(
      `Year,Month,Day,Period,${series.map(({ pointer }) => pointer[1]).join(",")}`,
      HOURS.map((hour) => [
        ...dateOf(hour).toISOString().slice(0, 10).split("-").map(Number),
        (hour % 24) + 1,
        ...series.map((one) => round(one[simulation][hour], 0)),
      ]),
    );
  return {
    ...Object.fromEntries(files.map(([simulation, path]) => [path, table(simulation)])),
    "timeseries_pointers.csv": csv(
      "Simulation,Category,Object,Parameter,Scaling Factor,Data File",
      files.flatMap(([simulation, path]) => series.map(({ pointer }) => [simulation, ...pointer, path])),
    ),
  };
}

function wind({ name, mw, weather }: Plant): Pair {
  const foreseen = mix(`weather ${weather}`, name, 0.85, 14);
  const error = mix(`error ${weather}`, `${name} error`, 0.7, 5);
  const power = (sigma: number): number[] =>
    HOURS.map((t) => {
      const daily = 0.06 * Math.cos(((t - 2) * Math.PI) / 12);
      return mw * curve.fraction(7.8 * Math.exp(0.33 * foreseen[t] + daily + sigma * error[t]));
    });
  return { DAY_AHEAD: power(0), REAL_TIME: power(0.17) };
}

function solar({ name, mw, weather }: Plant): Pair {
  const [foreseen, error] = [smoothNoise(`weather ${weather}`, 14), smoothNoise(`${name} error`, 3)];
  const power = (sigma: number): number[] =>
    HOURS.map((t) => {
      const declination = -0.409 * Math.cos((2 * Math.PI * (t / 24 + 10)) / 365);
      const height =
        Math.sin(LATITUDE) * Math.sin(declination) -
        Math.cos(LATITUDE) * Math.cos(declination) * Math.cos(((t + 0.5) * Math.PI) / 12);
      const clearness = 1 / (1 + Math.exp(-1 - 1.2 * foreseen[t] - sigma * error[t]));
      return mw * Math.max(0, height) ** 0.7 * clearness;
    });
  return { DAY_AHEAD: power(0), REAL_TIME: power(0.8) };
}

/** It falls from winter to spring, and at weekends. */
function load(area: number): Pair {
  const shape = loadShape((area - 1) / 2);
  const foreseen = mix("temperature", `area ${area}`, 0.9, 40);
  const error = mix("temperature error", `area ${area} error`, 0.7, 6);
  const demand = (sigma: number): number[] =>
    HOURS.map((t) => {
      const level = (0.97 - (0.1 * t) / HOURS.length) * (dateOf(t).getUTCDay() % 6 === 0 ? 0.92 : 1);
      return PEAK_MW_BY_AREA[area] * shape[t % 24] * level * (1 + 0.025 * foreseen[t] + sigma * error[t]);
    });
  return { DAY_AHEAD: demand(0), REAL_TIME: demand(0.02) };
}

/** Noise with this correlation to the `common` noise. */
function mix(common: string, own: string, correlation: number, hours: number): number[] {
  const rest = smoothNoise(own, hours);
  return smoothNoise(common, hours).map(
    (z, t) => correlation * z + Math.sqrt(1 - correlation ** 2) * rest[t],
  );
}

/** A Gaussian process of unit variance that forgets over about so many hours: white noise, filtered twice. */
function smoothNoise(stream: string, hours: number): number[] {
  const random = createRandom(SEED, stream);
  const keep = Math.exp(-1.5 / hours);
  const scale = Math.sqrt((1 - keep ** 2) ** 3 / (1 + keep ** 2));
  let [once, twice] = [0, 0];
  const next = (): number => {
    once = keep * once + random.normal();
    twice = keep * twice + once;
    return scale * twice;
  };
  for (let warmUp = 0; warmUp < 10 * hours; warmUp++) next();
  return HOURS.map(next);
}

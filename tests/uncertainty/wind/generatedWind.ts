import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { compilePowerCurve } from "../../../src/uncertainty/wind/power/powerCurve.ts";

export const curve = { speed: [3, 5, 8, 11, 13, 25], fraction: [0, 0.1, 0.4, 0.85, 1, 1] };

/** White noise by day, then hour. */
export function noiseDays(count: number, seed: number) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => Array.from({ length: 24 }, () => random.normal()));
}

export function mixNoise(first: number[][], second: number[][], correlation: number) {
  const rest = Math.sqrt(1 - correlation ** 2);
  return first.map((day, d) => day.map((z, hour) => correlation * z + rest * second[d][hour]));
}

/** Days whose log speed is autoregressive, which is the Matérn kernel of ν = 1/2 with no Bessel function. */
export function autoregressiveDays(noise: number[][], length = 10, sigma = 0.3) {
  const carried = Math.exp(-1 / length);
  return noise.map((day, d) => {
    let z = 0;
    const speeds = day.map((shock, hour) => {
      z = hour === 0 ? shock : carried * z + Math.sqrt(1 - carried ** 2) * shock;
      return 8 * Math.exp(sigma * z);
    });
    return { date: `day ${d}`, speeds };
  });
}

export interface ScatterFaults {
  outages?: number;
  /** Shares of the pairs: held at 50% or 70%, held at any level, and with half the turbines down. */
  setPoints?: number;
  anyLevel?: number;
  halfDown?: number;
  strays?: number;
  speedNoise?: number;
  powerNoise?: number;
  meanSpeed?: number;
  truth?: typeof curve;
}

/** Rayleigh winds through `curve` at a farm of 200 MW. */
export function scatter(count: number, faults: ScatterFaults, seed = 1) {
  const { outages = 0, setPoints = 0, anyLevel = 0, halfDown = 0, strays = 0 } = faults;
  const { speedNoise = 0.3, powerNoise = 0.005, meanSpeed = 10, truth = curve } = faults;
  const random = createRandom(seed);
  const { fraction } = compilePowerCurve(truth);
  const speeds: number[] = [];
  const powers: number[] = [];
  for (let i = 0; i < count; i++) {
    const speed = meanSpeed * Math.sqrt((-4 / Math.PI) * Math.log(random.uniform()));
    let power = fraction(speed + speedNoise * random.normal());
    if (random.uniform() < halfDown) power /= 2;
    if (random.uniform() < setPoints) power = Math.min(power, random.uniform() < 0.5 ? 0.5 : 0.7);
    if (random.uniform() < anyLevel) power = Math.min(power, random.uniform());
    if (power > 0) power += powerNoise * random.normal();
    if (random.uniform() < outages) power = -0.001;
    if (random.uniform() < strays) power = 50 * random.uniform();
    speeds.push(Number(speed.toFixed(2)));
    powers.push(200 * power);
  }
  return { speeds, powers };
}

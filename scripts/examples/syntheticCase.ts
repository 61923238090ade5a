import { createRandom, type Random } from "../../src/numerics/sampling/random.ts";
import { round, SEED } from "./assumptions.ts";
import { type Link, layOutNetwork, lengthKm, type Substation } from "./layOutNetwork.ts";

export interface SyntheticCase {
  substations: Substation[];
  links: Link[];
  demandMw: number[];
  units: Unit[];
}

export interface Unit {
  kind: string;
  bus: number;
  minMw: number;
  maxMw: number;
  rampMwPerHour: number;
  /** Quadratic, linear and constant, as MATPOWER orders them. */
  cost: number[];
}

/** Cheap units lie in area 1 and load in area 2, so power crosses the ties. */
export const PEAK_MW_BY_AREA = [1350, 2100, 1450];

/** `price` is the marginal cost per MWh at no output and at full output. `min` and `ramp` are fractions of `mw`. */
const FLEET = [
  { kind: "nuclear", byArea: [1, 0, 0], mw: 620, min: 0.8, ramp: 0.05, price: [7, 9], noLoad: 2 },
  { kind: "coal", byArea: [3, 0, 2], mw: 290, min: 0.3, ramp: 0.25, price: [18, 30], noLoad: 2.5 },
  { kind: "combined cycle", byArea: [1, 4, 2], mw: 300, min: 0.25, ramp: 0.5, price: [25, 44], noLoad: 2 },
  { kind: "hydro", byArea: [2, 0, 2], mw: 70, min: 0.1, ramp: 1, price: [10, 36], noLoad: 0 },
  { kind: "gas turbine", byArea: [3, 8, 5], mw: 85, min: 0, ramp: 1, price: [44, 75], noLoad: 0 },
  { kind: "oil", byArea: [1, 3, 2], mw: 40, min: 0, ramp: 1, price: [110, 160], noLoad: 0 },
];

export function syntheticCase(): SyntheticCase {
  const { substations, links } = layOutNetwork(createRandom(SEED, "network"));
  const random = createRandom(SEED, "load and fleet");
  const sizes = substations.map(({ kv }) =>
    kv === 138 && random.uniform() < 0.9 ? Math.exp(0.55 * random.normal()) : 0,
  );
  const demandMw = substations.map(({ area }, i) => {
    const total = sizes.reduce((sum, size, j) => sum + (substations[j].area === area ? size : 0), 0);
    return round((PEAK_MW_BY_AREA[area - 1] * sizes[i]) / total, 1);
  });
  return { substations, links, demandMw, units: buildFleet(substations, random) };
}

/** Large units take the 345 kV buses in turn, and small ones the 138 kV buses. */
function buildFleet(substations: Substation[], random: Random): Unit[] {
  const free = [...substations];
  const vary = (value: number, by: number): number => value * (1 + by * (2 * random.uniform() - 1));
  const units = FLEET.flatMap(({ kind, byArea, mw, min, ramp, price, noLoad }) =>
    byArea.flatMap((count, index) =>
      Array.from({ length: count }, (): Unit => {
        const sites = free.filter(({ area, kv }) => area === index + 1 && kv === (mw > 200 ? 345 : 138));
        const [site] = free.splice(free.indexOf(sites[Math.floor(random.uniform() * sites.length)]), 1);
        const maxMw = 5 * Math.round(vary(mw, 0.25) / 5);
        const [low, high] = price.map((value) => vary(value, 0.07));
        return {
          kind,
          bus: site.number,
          minMw: Math.round(min * maxMw),
          maxMw,
          rampMwPerHour: 2 * Math.round((ramp * maxMw) / 2),
          cost: [round((high - low) / (2 * maxMw), 5), round(low, 2), Math.round(noLoad * maxMw)],
        };
      }),
    ),
  );
  return units.sort((a, b) => a.bus - b.bus);
}

/** r, x and b on 100 MVA, from typical ohms and siemens per km of overhead line. */
export function impedancePu(link: Link): number[] {
  if (link.from.kv !== link.to.kv) return [0.0005, 0.022, 0];
  const baseOhms = link.from.kv ** 2 / 100;
  const [r, x, b] = link.from.kv === 345 ? [0.035, 0.37, 4.5e-6] : [0.1, 0.48, 3.4e-6];
  return [r / baseOhms, x / baseOhms, b * baseOhms].map((perKm) => round(perKm * lengthKm(link), 5));
}

import { loadShape, POWER_CURVE, SIGMA_LOG_SPEED, SITES } from "./assumptions.ts";

export interface Connection {
  bus: number;
  capacityMw: number;
  replacesGenerators: boolean;
}

/** Three farms of six modes, the two neighbours sharing two: 16 dimensions. One connection for each site. */
export function exampleStudy(
  name: string,
  grid: string,
  connections: Connection[],
  rampFractionPerHour?: number,
): object {
  return {
    name,
    grid,
    loadFactors: loadShape(),
    rampFractionPerHour,
    costSegments: 10,
    shedPenalty: 5000,
    farms: SITES.map((site, i) => ({
      name: site.name,
      ...connections[i],
      powerCurve: POWER_CURVE,
      forecastSpeed: site.forecastSpeed,
      matern: site.matern,
      sigmaLogSpeed: SIGMA_LOG_SPEED,
      modes: 6,
    })),
    sharedModes: [{ farms: [0, 1], modes: 2 }],
    method: { sparseGrid: { level: 3 } },
  };
}

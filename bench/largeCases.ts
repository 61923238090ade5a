/**
 * Days on two large public grids, in the format of a study file. Paths are relative to tests/reference.
 * The grid files give neither ramps nor wind, so both are made up: every unit can move 30% of its capacity in an hour,
 * and five farms stand at the buses of large units. The load falls to 70% of the file's at night.
 */
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const round = (value: number) => Number(value.toFixed(3));
const bump = (hour: number, peak: number, spread: number) => Math.exp(-(((hour - peak) / spread) ** 2));

const loadFactors = HOURS.map((hour) =>
  round(0.7 + 0.2 * bump(hour, 10, 3.5) + 0.28 * bump(hour, 18.5, 3.5)),
);

/** Cubic from cut-in at 3 m/s to rated power at 12 m/s; cut-out at 25 m/s. */
const speed = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 25];
const powerCurve = { speed, fraction: speed.map((v) => round(Math.min((v ** 3 - 27) / (12 ** 3 - 27), 1))) };

function largeCase(name: string, file: string, buses: number[], capacityMw: number) {
  return {
    name,
    grid: `../../public-data/grids/${file}`,
    loadFactors,
    rampFractionPerHour: 0.3,
    costSegments: 10,
    shedPenalty: 5000,
    farms: buses.map((bus, f) => ({
      name: `farm at ${bus}`,
      bus,
      capacityMw,
      replacesGenerators: false,
      powerCurve,
      forecastSpeed: HOURS.map((hour) => round(8.8 + Math.sin((2 * Math.PI * (hour - 8 - f)) / 24))),
      matern: { length: 11, nu: 0.6 },
      sigmaLogSpeed: 0.13,
      modes: 4,
    })),
    // 16 coordinates in all, so that level 3 of the sparse grid has 513 points.
    sharedModes: [
      { farms: [0, 1], modes: 2 },
      { farms: [2, 3], modes: 2 },
    ],
    method: { sparseGrid: { level: 3 } },
  };
}

export const pegase1354 = largeCase(
  "pegase1354",
  "pglib_opf_case1354_pegase.m",
  [4231, 5490, 6857, 7282, 891],
  1500,
);
export const polish2383 = largeCase("polish2383", "pglib_opf_case2383wp_k.m", [18, 17, 131, 31, 125], 600);

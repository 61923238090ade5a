import type { MethodKind, StudyStatus } from "../generated/operations.ts";

export const METHODS: Record<MethodKind, string> = {
  CUTS: "Cuts",
  ENUMERATION: "Every scenario",
  SPARSE_GRID: "Sparse grid",
  ADAPTIVE_SPARSE_GRID: "Adaptive sparse grid",
  REGRESSION: "Regression",
  QUASI_MONTE_CARLO: "Quasi-Monte Carlo",
  MONTE_CARLO: "Monte Carlo",
};

export const STATUSES: Record<StudyStatus, string> = {
  QUEUED: "Queued",
  RUNNING: "Running",
  SUCCEEDED: "Succeeded",
  FAILED: "Failed",
  CANCELLED: "Cancelled",
};

export function isActive(status: StudyStatus): boolean {
  return status === "QUEUED" || status === "RUNNING";
}

/** Farms that share a name are told apart by bus, and failing that by position. */
export function farmNames(farms: { name: string; bus: number }[]): string[] {
  const extended = (names: string[], suffix: (position: number) => string): string[] =>
    names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} ${suffix(i)}`));
  const withBuses = extended(
    farms.map(({ name }) => name),
    (i) => `(bus ${farms[i].bus})`,
  );
  return extended(withBuses, (i) => `[${i}]`);
}

/** Such as "ξ0 Ridge + Valley, mode 0". Coordinates and modes count from 0, as in the API and the exports. */
export function coordinateNames(problem: {
  farms: { name: string; bus: number }[];
  coordinates: { farms: number[]; mode: number }[];
}): string[] {
  const names = farmNames(problem.farms);
  return problem.coordinates.map(({ farms, mode }, index) => {
    const moved = farms.length > 2 ? `${farms.length} farms` : farms.map((farm) => names[farm]).join(" + ");
    return `ξ${index} ${moved}, mode ${mode}`;
  });
}

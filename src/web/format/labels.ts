import type { MethodKind, StudyStatus } from "../generated/operations.ts";

export const METHODS: Record<MethodKind, string> = {
  CUTS: "Cuts",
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

/** Names need not be unique, but the labels of a plot or a menu must be. */
export function distinctNames(items: { name: string }[]): string[] {
  const names = items.map(({ name }) => name);
  return names.map((name, i) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} [${i + 1}]`,
  );
}

/** Such as "ξ0 Ridge + Valley, mode 0". Coordinates and modes count from 0, as in the API and the exports. */
export function coordinateNames(problem: {
  farms: { name: string }[];
  coordinates: { farms: number[]; mode: number }[];
}): string[] {
  const names = distinctNames(problem.farms);
  return problem.coordinates.map(({ farms, mode }, index) => {
    const moved = farms.length > 2 ? `${farms.length} farms` : farms.map((farm) => names[farm]).join(" + ");
    return `ξ${index} ${moved}, mode ${mode}`;
  });
}

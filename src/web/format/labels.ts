import type { CommitmentObjective, MethodKind, SourceKind, StudyStatus } from "../generated/operations.ts";
import { percent } from "./numbers.ts";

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

export const SOURCE_KINDS: Record<SourceKind, string> = { WIND: "Wind", SOLAR: "Solar", LOAD: "Load" };

export function describeObjective({
  objective,
  cover,
}: {
  objective: CommitmentObjective;
  cover?: number | null;
}): string {
  const covering = cover ? ` with ${percent(cover, 4)} cover` : "";
  return `${objective === "FORECAST" ? "for the forecast" : "for the least expected cost"}${covering}`;
}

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

interface Uncertain {
  farms: { name: string; bus: number }[];
  sources: { name: string }[];
}

/** Farms, then sources: the order of every list by source. */
export function sourceNames({ farms, sources }: Uncertain): string[] {
  return [...farmNames(farms), ...sources.map(({ name }) => name)];
}

/** Such as "ξ0 · Ridge + Valley, mode 0". Coordinates and modes count from 0, as in the API and the exports. */
export function coordinateNames(
  problem: Uncertain & {
    coordinates: { farms: number[]; sources: number[]; mode: number }[];
    sourceModel: { kind: string } | null;
  },
): string[] {
  if (problem.sourceModel?.kind === "TABLE") return ["ξ0 · The table's scenarios, in order"];
  // Where all are modes of the same plants, a coordinate's number is its mode's, and says all.
  if (new Set(problem.coordinates.map(({ farms, sources }) => `${farms} ${sources}`)).size === 1)
    return problem.coordinates.map((_, index) => `ξ${index}`);
  const names = sourceNames(problem);
  return problem.coordinates.map(({ farms, sources, mode }, index) => {
    const rows = [...farms, ...sources.map((source) => problem.farms.length + source)];
    const many = `${rows.length} ${sources.length > 0 ? "sources" : "farms"}`;
    return `ξ${index} · ${rows.length > 2 ? many : rows.map((row) => names[row]).join(" + ")}, mode ${mode}`;
  });
}

/** A, B, … Z, AA: a short name for each study of a comparison, as their own are often long and alike. */
export function letter(position: number): string {
  return (
    (position >= 26 ? letter(Math.floor(position / 26) - 1) : "") + String.fromCharCode(65 + (position % 26))
  );
}

export function busLabel(number: number, name: string | null): string {
  return name ? `Bus ${number} (${name})` : `Bus ${number}`;
}

export function unitLabel({
  number,
  name,
  bus,
}: {
  number: number;
  name: string | null;
  bus: number;
}): string {
  return name ?? `Unit ${number}, bus ${bus}`;
}

export function branchLabel(
  number: number,
  { name, fromBus, toBus }: { name: string | null; fromBus: number; toBus: number },
): string {
  return `${name ?? `Branch ${number}`} (${fromBus}–${toBus})`;
}

import { createHash } from "node:crypto";
import type { DispatchProblem } from "./problem.ts";

/** Raise it with any change to the model or its conventions that can alter a result: stored solves then miss. */
export const FORMULATION_VERSION = 1;

/** SHA-256 of a problem's content. Bus names, the order of keys and the order of keyed lists do not count. */
export function fingerprintProblem(problem: DispatchProblem): Uint8Array {
  const { grid } = problem;
  const content: Record<keyof DispatchProblem, unknown> = {
    grid: {
      baseMva: grid.baseMva,
      buses: grid.buses.map((bus) => ({ ...bus, name: null })),
      generators: grid.generators,
      branches: grid.branches,
    },
    loadFactors: problem.loadFactors,
    loads: problem.loads.map(canonical).sort(),
    farms: problem.farms.map((farm) => [farm.bus, farm.replacesGenerators]),
    commitment: problem.commitment.map(canonical).sort(),
    units: problem.units.map(canonical).sort(),
    rampFractionPerHour: problem.rampFractionPerHour,
    costSegments: problem.costSegments,
    shedPenalty: problem.shedPenalty,
  };
  return new Uint8Array(
    createHash("sha256")
      .update(canonical([FORMULATION_VERSION, content]))
      .digest(),
  );
}

/** JSON with sorted keys and without absent values. A number's shortest decimal form identifies it exactly. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const fields = value as Record<string, unknown>;
  let text = "";
  for (const key of Object.keys(fields).sort()) {
    if (fields[key] != null) text += `${key}:${canonical(fields[key])},`;
  }
  return `{${text}}`;
}

import { createHash } from "node:crypto";
import type { Branch, Bus, Generator, Grid, UnitTraits } from "./grid.ts";
import type { DispatchProblem, UnitSettings } from "./problem.ts";

/** Raise it with any change to the model or its conventions that can alter every result: stored solves then miss. */
const FORMULATION_VERSION = 1;

/** A convention that has changed since formulation 1. Only the problems that it touches carry it, and miss. */
export type Correction = "rampOfLoad" | "deadIsland" | "busTie";

/** The fields that cannot alter a dispatch. Any other counts, so a field that is added later counts unless it is put here. */
const UNCOUNTED = {
  bus: ["name", "latitude", "longitude"] satisfies (keyof Bus)[],
  branch: ["name"] satisfies (keyof Branch)[],
  unit: ["name", "type", "minUpHours", "minDownHours", "mustRun", "shutDownCost", "initialHours"] satisfies (
    | keyof Generator
    | keyof UnitSettings
  )[],
};

/** SHA-256 of what defines a problem's LP. Names, the order of keys and the order of keyed lists do not count. */
export function fingerprintProblem(problem: DispatchProblem, corrections: Correction[]): Uint8Array {
  const { grid } = problem;
  const settings = new Map(problem.units.map((unit) => [unit.generator, unit]));
  // Start-up costs are in the LP only through the price of a quick start.
  const inLp = (unit: UnitTraits, number: number): object => {
    const isQuick = settings.get(number)?.quickStart ?? grid.generators[number - 1]?.quickStart;
    return without(unit, isQuick ? UNCOUNTED.unit : [...UNCOUNTED.unit, "startUpCosts"]);
  };
  const unnamed = (list: object[] | undefined): object[] | undefined =>
    unlessEmpty(list)?.map((item) => without(item, ["name"]));
  const gridContent: Record<keyof Grid, unknown> = {
    baseMva: grid.baseMva,
    buses: grid.buses.map((bus) => without(bus, UNCOUNTED.bus)),
    generators: grid.generators.map((generator, row) => inLp(generator, row + 1)),
    branches: grid.branches.map((branch) => without(branch, UNCOUNTED.branch)),
    dcLines: problem.useDcLines ? unnamed(grid.dcLines) : undefined,
  };
  const content: Record<keyof DispatchProblem | "corrections", unknown> = {
    grid: gridContent,
    loadFactors: problem.loadFactors,
    loads: problem.loads.map(canonical).sort(),
    farms: problem.farms.map((farm) => [farm.bus, farm.replacesGenerators]),
    commitment: problem.commitment.map(canonical).sort(),
    units: problem.units.map((unit) => canonical(inLp(unit, unit.generator))).sort(),
    rampFractionPerHour: problem.rampFractionPerHour,
    costSegments: problem.costSegments,
    shedPenalty: problem.shedPenalty,
    sources: unlessEmpty(problem.sources)?.map(({ kind, bus, area, generator }) => ({
      kind,
      bus,
      area,
      generator,
    })),
    profiles: unnamed(problem.profiles),
    storage: unnamed(problem.storage),
    dcLines: unnamed(problem.dcLines),
    // It counts through the grid's lines.
    useDcLines: undefined,
    surplusPenalty: problem.surplusPenalty,
    reserveMw: problem.reserveMw,
    reservePenalty: problem.reservePenalty,
    corrections: unlessEmpty(corrections),
  };
  return new Uint8Array(
    createHash("sha256")
      .update(canonical([FORMULATION_VERSION, content]))
      .digest(),
  );
}

function without(item: object, keys: string[]): object {
  const rest: Record<string, unknown> = { ...item };
  for (const key of keys) if (key in rest) rest[key] = undefined;
  return rest;
}

function unlessEmpty<T>(list: T[] | undefined): T[] | undefined {
  return list?.length ? list : undefined;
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

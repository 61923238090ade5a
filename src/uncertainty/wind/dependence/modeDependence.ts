import { semidefiniteCholesky } from "../../../numerics/linear/semidefiniteCholesky.ts";
import { UserError } from "../../../userError.ts";

/** The first `modes` modes of these farms are driven by the same coordinates of ξ. */
export interface SharedModes {
  farms: number[];
  modes: number;
}

/** `correlations[k]` is the Pearson correlation of the two farms' mode k. */
export interface ModeCorrelation {
  /** Exactly two. */
  farms: number[];
  correlations: number[];
}

export interface ModeDependence {
  sharedModes: SharedModes[];
  modeCorrelations: ModeCorrelation[];
}

/** Correlations that differ by no more than this are the same one. */
const SAME_CORRELATION = 1e-9;

export function assertModeDependence(dependence: ModeDependence, modeCounts: number[]): void {
  dependence.sharedModes.forEach(({ farms, modes }, i) => {
    const field = `sharedModes[${i}]`;
    if (farms.length < 2) refuse(`${field}.farms`, `needs at least 2 farms, not ${farms.length}`);
    assertFarms(farms, modeCounts.length, `${field}.farms`);
    if (!(Number.isInteger(modes) && modes >= 0)) {
      refuse(`${field}.modes`, `must be a whole number, 0 or more, not ${modes}`);
    }
    const short = farms.find((farm) => modeCounts[farm] < modes);
    if (short !== undefined) {
      refuse(`${field}.modes`, `is ${modes}, but the model of farm ${short} keeps only ${modeCounts[short]}`);
    }
  });
  dependence.modeCorrelations.forEach(({ farms, correlations }, i) => {
    const field = `modeCorrelations[${i}]`;
    if (farms.length !== 2) refuse(`${field}.farms`, "must name exactly 2 farms");
    assertFarms(farms, modeCounts.length, `${field}.farms`);
    const short = farms.find((farm) => modeCounts[farm] < correlations.length);
    if (short !== undefined) {
      refuse(
        `${field}.correlations`,
        `covers ${correlations.length} modes, but the model of farm ${short} keeps only ${modeCounts[short]}`,
      );
    }
    const bad = correlations.findIndex((value) => !(Math.abs(value) <= 1));
    if (bad >= 0) refuse(`${field}.correlations[${bad}]`, `must be from -1 to 1, not ${correlations[bad]}`);
  });
}

/**
 * For each farm, the earliest farm that it shares this mode with, or itself. Sharing is transitive: groups
 * that overlap are one group.
 */
export function sharingLeaders(sharedModes: SharedModes[], farmCount: number, mode: number): number[] {
  let leaders = Array.from({ length: farmCount }, (_, farm) => farm);
  for (const { farms, modes } of sharedModes) {
    if (mode >= modes) continue;
    const merged = new Set(farms.map((farm) => leaders[farm]));
    const earliest = Math.min(...merged);
    leaders = leaders.map((leader) => (merged.has(leader) ? earliest : leader));
  }
  return leaders;
}

/**
 * For each farm, its mode as a sum of independent standard normals, one for each leader up to its own: a map
 * from leader to weight. A correlation given for one farm holds for all that share the mode with it.
 */
export function mixMode(
  modeCorrelations: ModeCorrelation[],
  leaders: number[],
  mode: number,
): Map<number, number>[] {
  const listed = [...modeCorrelations.entries()].filter(([, pair]) => mode < pair.correlations.length);
  const mixed = [...new Set(listed.flatMap(([, pair]) => pair.farms.map((farm) => leaders[farm])))];
  mixed.sort((a, b) => a - b);

  const given: (number | undefined)[][] = mixed.map((a) => mixed.map((b) => (a === b ? 1 : undefined)));
  for (const [i, { farms, correlations }] of listed) {
    const [a, b] = farms.map((farm) => mixed.indexOf(leaders[farm]));
    const known = given[a][b];
    if (known === undefined) {
      given[a][b] = correlations[mode];
      given[b][a] = correlations[mode];
    } else if (Math.abs(known - correlations[mode]) > SAME_CORRELATION) {
      const cause =
        a === b
          ? "share that mode, so its correlation is 1"
          : `already have ${known} for that mode, from an earlier entry for them or for farms that they share it with`;
      refuse(
        `modeCorrelations[${i}].correlations[${mode}]`,
        `is ${correlations[mode]}, but farms ${farms[0]} and ${farms[1]} ${cause}`,
      );
    }
  }

  const factor =
    semidefiniteCholesky(given.map((row) => row.map((value) => value ?? 0))) ??
    refuse(
      "modeCorrelations",
      `cannot all hold for mode ${mode} (counting from 0): their matrix is not positive semi-definite, with pairs that are not listed at 0`,
    );
  return leaders.map((leader) => {
    const row = factor[mixed.indexOf(leader)];
    if (row === undefined) return new Map([[leader, 1]]);
    const terms = row.map((weight, column): [number, number] => [mixed[column], weight]);
    return new Map(terms.filter(([source, weight]) => weight !== 0 || source === leader));
  });
}

function assertFarms(farms: number[], farmCount: number, field: string): void {
  farms.forEach((farm, i) => {
    if (!(Number.isInteger(farm) && farm >= 0 && farm < farmCount)) {
      const known = farmCount === 0 ? "there are no farms" : `the farms are numbered 0 to ${farmCount - 1}`;
      refuse(`${field}[${i}]`, `is ${farm}, but ${known}`);
    }
    if (farms.indexOf(farm) < i) refuse(field, `names farm ${farm} twice`);
  });
}

function refuse(field: string, problem: string): never {
  throw new UserError(`${field} ${problem}.`, { field });
}

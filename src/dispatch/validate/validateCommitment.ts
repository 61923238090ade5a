import type { Generator } from "../problem/grid.ts";
import type { DispatchProblem, Pin, UnitSettings } from "../problem/problem.ts";
import { isRemoved } from "./checkUnits.ts";

/** What is claimed of a chosen commitment, besides the rules of its units. */
export interface CommitmentClaims {
  startUpCost: number;
  pins?: Pin[];
  /** By hour, the least capacity that is on. */
  coverMw?: number[];
}

/** Every rule and claim that the problem's commitment breaks, each as a sentence. Its dispatch is for `validateDispatch`. */
export function validateCommitment(problem: DispatchProblem, claims: CommitmentClaims): string[] {
  const { grid, profiles = [], loadFactors } = problem;
  const violations: string[] = [];
  const capacityMw = loadFactors.map(() => 0);
  let cost = 0;
  for (const [row, generator] of grid.generators.entries()) {
    const isOwn = (entry: { generator?: number }): boolean => entry.generator === row + 1;
    const on = problem.commitment.find(isOwn)?.on;
    const complain = (what: string): void => void violations.push(`Generator ${row + 1} ${what}.`);
    if (!generator.inService || isRemoved(problem, generator) || profiles.some(isOwn)) {
      if (on) complain("has no commitment to choose, but is given one");
    } else if (on?.length !== loadFactors.length) {
      complain("has no status for each hour");
    } else {
      cost += checkSpells(on, generator, problem.units.find(isOwn), complain);
      for (const pin of claims.pins?.filter(isOwn) ?? [])
        for (const hour of pin.hours ?? on.keys())
          if (on[hour] !== pin.on) complain(`breaks its pin in hour ${hour}`);
      for (const hour of on.keys())
        if (on[hour]) capacityMw[hour] += Math.max(generator.maxMw ?? Infinity, 0);
    }
  }
  for (const [hour, mw] of claims.coverMw?.entries() ?? []) {
    if (capacityMw[hour] < mw - 1e-4)
      violations.push(`In hour ${hour}, ${capacityMw[hour]} MW are on, short of the ${mw} to cover.`);
  }
  if (!(Math.abs(cost - claims.startUpCost) <= 1e-9 * (1 + cost)))
    violations.push(`Starts and stops are given as ${claims.startUpCost}, but cost ${cost}.`);
  return violations;
}

/** Cuts the day into spells on and off, and checks each that ends within it. Returns what their ends cost. */
function checkSpells(
  on: boolean[],
  generator: Generator,
  own: UnitSettings | undefined,
  complain: (what: string) => void,
): number {
  const trait = <Key extends keyof Generator & keyof UnitSettings>(
    key: Key,
  ): UnitSettings[Key] | Generator[Key] => own?.[key] ?? generator[key];
  if (trait("mustRun") && !on.every(Boolean)) complain("must run, but does not");
  const byOutput = own?.initialMw == null ? on[0] : own.initialMw !== 0 || (generator.minMw ?? -1) < 0;
  const states = [own?.initialOn ?? byOutput, ...on];
  const ends = [...on.keys()].filter((hour) => states[hour] !== on[hour]);
  let cost = 0;
  for (const [i, hour] of ends.entries()) {
    const spellHours = hour - (i > 0 ? ends[i - 1] : -(own?.initialHours ?? Infinity));
    if (spellHours < (trait(on[hour] ? "minDownHours" : "minUpHours") ?? 0))
      complain(`${on[hour] ? "starts" : "stops"} in hour ${hour}, after only ${spellHours} h`);
    const kinds = (trait("startUpCosts") ?? []).filter(
      ({ hoursOff }, k) => k === 0 || hoursOff <= spellHours,
    );
    cost += on[hour] ? (kinds.at(-1)?.cost ?? 0) : (trait("shutDownCost") ?? 0);
  }
  return cost;
}

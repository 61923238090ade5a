/** A farm's positions in two problems; null where one lacks it. */
export interface FarmMatch {
  name: string;
  was: number | null;
  is: number | null;
}

/** A farm, or a source, which may have no bus. */
type Placed = { name: string; bus?: number };
type Rule = (a: Placed, b: Placed) => boolean;

const RULES: Rule[] = [
  (a, b) => a.name === b.name && a.bus === b.bus,
  (a, b) => a.name === b.name,
  (a, b) => a.bus !== undefined && a.bus === b.bus,
];

/** The farms of `after` in order, and then those that only `before` has. */
export function matchFarms(before: Placed[], after: Placed[]): FarmMatch[] {
  const matches: FarmMatch[] = after.map(({ name }, is) => ({ name, was: null, is }));
  const unmatched = new Set(before.keys());
  for (const rule of RULES) {
    for (const [is, match] of matches.entries()) {
      match.was ??= [...unmatched].find((was) => rule(before[was], after[is])) ?? null;
      if (match.was !== null) unmatched.delete(match.was);
    }
  }
  return [...matches, ...[...unmatched].map((was) => ({ name: before[was].name, was, is: null }))];
}

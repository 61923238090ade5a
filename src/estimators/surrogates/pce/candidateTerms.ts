import { stepped, type Term } from "./pce.ts";

const MAX_DEGREE = 10;

interface Candidate {
  term: Term;
  weightedDegree: number;
  /** Its last coordinate's place in the ranking. Terms grow only by later places, so each is made once. */
  place: number;
}

/**
 * Every linear term, and about `count` others of the least weighted degree. A degree weighs 1 in the coordinate
 * with the most variance, and up to 3 in those with little.
 */
export function candidateTerms(
  coordinates: readonly number[],
  variances: Float64Array,
  count: number,
): Term[] {
  const most = Math.max(...variances, Number.MIN_VALUE);
  const ranked = coordinates
    .map((j) => ({ j, weight: Math.min(3, 1 + Math.log(most / variances[j]) / 5) }))
    .sort((a, b) => a.weight - b.weight);
  const lightest = (candidates: Candidate[]): Candidate[] =>
    candidates.sort((a, b) => a.weightedDegree - b.weightedDegree).slice(0, count);

  const linear = ranked.map(
    ({ j, weight }, place): Candidate => ({ term: [[j, 1]], weightedDegree: weight, place }),
  );
  let kept: Candidate[] = [];
  let layer = linear;
  for (let degree = 2; degree <= MAX_DEGREE; degree++) {
    const limit = kept.length < count ? Number.POSITIVE_INFINITY : kept[count - 1].weightedDegree;
    const next: Candidate[] = [];
    for (const [rank, parent] of layer.entries()) {
      // A light parent earns more children than a heavy one.
      const end = Math.min(ranked.length, parent.place + Math.ceil(count / (rank + 1)));
      for (let place = parent.place; place < end; place++) {
        const weightedDegree = parent.weightedDegree + ranked[place].weight;
        if (weightedDegree >= limit) break;
        next.push({ term: stepped(parent.term, ranked[place].j, 1), weightedDegree, place });
      }
    }
    layer = lightest(next);
    kept = lightest([...kept, ...layer]);
  }
  return [...linear, ...kept].map(({ term }) => term);
}

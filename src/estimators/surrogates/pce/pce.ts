/** A multi-index without its zeros: [coordinate, degree] pairs, by ascending coordinate. The constant is []. */
export type Term = [coordinate: number, degree: number][];

/** Σ_t coefficients[t] · Π ψ_degree(ξ_coordinate), with ψ the orthonormal Hermite polynomials. */
export interface Pce {
  /** The first is the constant, so its coefficient is the mean. */
  terms: Term[];
  coefficients: number[];
}

export function termKey(term: Term): string {
  let key = "";
  for (const [coordinate, degree] of term) key += `${coordinate}^${degree} `;
  return key;
}

export function totalDegree(term: Term): number {
  return term.reduce((sum, [, degree]) => sum + degree, 0);
}

/** The term with one coordinate's degree changed by `step`. */
export function stepped(term: Term, coordinate: number, step: number): Term {
  const degree = (term.find(([other]) => other === coordinate)?.[1] ?? 0) + step;
  const rest = term.filter(([other]) => other !== coordinate);
  if (degree > 0) rest.push([coordinate, degree]);
  return rest.sort((a, b) => a[0] - b[0]);
}

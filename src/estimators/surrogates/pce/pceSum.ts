import { type Pce, type Term, termKey, totalDegree } from "./pce.ts";

/** Adds expansions term by term. */
export class PceSum {
  private readonly entries = new Map<string, { term: Term; coefficient: number }>();

  add({ terms, coefficients }: Pce): void {
    for (const [t, term] of terms.entries()) {
      const key = termKey(term);
      const entry = this.entries.get(key);
      if (entry) entry.coefficient += coefficients[t];
      else this.entries.set(key, { term, coefficient: coefficients[t] });
    }
  }

  /** By ascending total degree. */
  pce(): Pce {
    const entries = [...this.entries.values()].sort((a, b) => totalDegree(a.term) - totalDegree(b.term));
    return {
      terms: entries.map(({ term }) => term),
      coefficients: entries.map(({ coefficient }) => coefficient),
    };
  }
}

/**
 * Writes the orthonormal Hermite polynomials ψ_0(x) … ψ_degree(x) to `out` from `offset`, by the recurrence
 * √(k+1)·ψ_{k+1} = x·ψ_k − √k·ψ_{k−1}. Their derivatives are ψ_k′ = √k·ψ_{k−1}.
 */
export function hermite(x: number, degree: number, out: Float64Array, offset = 0): void {
  let previous = 0;
  let current = 1;
  let root = 0;
  out[offset] = 1;
  for (let k = 1; k <= degree; k++) {
    const nextRoot = Math.sqrt(k);
    const next = (x * current - root * previous) / nextRoot;
    out[offset + k] = next;
    previous = current;
    current = next;
    root = nextRoot;
  }
}

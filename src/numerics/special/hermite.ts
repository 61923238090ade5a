/**
 * Writes the orthonormal Hermite polynomials ψ_0(x) … ψ_degree(x) to `out` from `offset`, by the recurrence
 * √(k+1)·ψ_{k+1} = x·ψ_k − √k·ψ_{k−1}. Their derivatives are ψ_k′ = √k·ψ_{k−1}.
 */
export function hermite(x: number, degree: number, out: Float64Array, offset = 0): void {
  out[offset] = 1;
  if (degree === 0) return;
  out[offset + 1] = x;
  let previous = 1;
  let current = x;
  let root = 1;
  for (let k = 2; k <= degree; k++) {
    const nextRoot = Math.sqrt(k);
    const next = (x * current - root * previous) / nextRoot;
    out[offset + k] = next;
    previous = current;
    current = next;
    root = nextRoot;
  }
}

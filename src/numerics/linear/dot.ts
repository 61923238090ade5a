/** Over the length of `a`. Two running sums keep the processor's adder busy. */
export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 1;
  for (; i < a.length; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return i === a.length ? even + odd + a[i - 1] * b[i - 1] : even + odd;
}

/** One running sum, which rounds differently. The bits of fitted wind models rest on it, and so do their cached solves. */
export function dotInOrder(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

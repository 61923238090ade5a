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

import type { Random } from "./random.ts";
import { sobolDirections } from "./sobolDirections.ts";

/**
 * One randomisation of Sobol's sequence: each call writes the next point, uniform on the open unit cube.
 * The scramble is Owen's nested one, by a hash in which a bit depends only on those below it (Laine and Karras,
 * 2011). A linear scramble has the same variance but heavy-tailed errors, which spoil Student intervals.
 */
export function scrambledSobol(dimension: number, random: Random): (out: Float64Array) => void {
  const directions = Array.from({ length: dimension }, (_, j) => sobolDirections(j));
  const keys = Int32Array.from({ length: 3 * dimension }, () => random.uniform() * 2 ** 32);
  const digits = new Int32Array(dimension);
  let index = 0;
  return (out) => {
    index++;
    const grayBit = 31 - Math.clz32(index & -index);
    for (let j = 0; j < dimension; j++) {
      let x = (digits[j] + keys[3 * j]) | 0;
      x ^= Math.imul(x, 0x9e3779ba);
      x = (Math.imul(x, keys[3 * j + 1] | 1) + keys[3 * j + 2]) | 0;
      x ^= Math.imul(x, 0x6a09e666);
      x ^= Math.imul(x, 0xbb67ae86);
      out[j] = (reverseBits(x) + 0.5) / 2 ** 32;
      digits[j] ^= directions[j][grayBit];
    }
  };
}

function reverseBits(bits: number): number {
  let x = ((bits >>> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  x = ((x >>> 8) & 0x00ff00ff) | ((x & 0x00ff00ff) << 8);
  return ((x >>> 16) | (x << 16)) >>> 0;
}

import { createRandom } from "./random.ts";

/** Direction numbers per coordinate: enough for 2^30 points. */
const BITS = 30;
/** The leading digits of each coordinate that the search balances against other coordinates. */
const SEARCHED_DIGITS = 7;

const found: Int32Array[] = [Int32Array.from({ length: BITS }, (_, k) => 1 << k)];
const foundRows: Int32Array[] = [leadingRows(found[0])];
let lastPolynomial = 1;

/**
 * The direction numbers of one coordinate of Sobol's sequence, with the first binary digit in the lowest bit.
 * Coordinates take the primitive polynomials in order. Their free initial numbers come from a seeded search for
 * even two-dimensional projections, the aim of Joe and Kuo (2008), so there is no table and no last dimension.
 */
export function sobolDirections(coordinate: number): Int32Array {
  while (found.length <= coordinate) {
    do lastPolynomial += 2;
    while (!isPrimitive(lastPolynomial));
    const best = searchDirections(lastPolynomial);
    found.push(best);
    foundRows.push(leadingRows(best));
  }
  return found[coordinate];
}

function searchDirections(polynomial: number): Int32Array {
  const random = createRandom(polynomial, "sobol directions");
  const partners = foundRows.filter((_, index) => index < 24 || index >= foundRows.length - 4);
  let best = found[0];
  let leastPenalty = Number.POSITIVE_INFINITY;
  for (let trial = found.length < 64 ? 32 : 6; trial > 0; trial--) {
    const directions = followRecurrence(polynomial, random.uniform);
    const rows = leadingRows(directions);
    // Early coordinates usually matter most.
    const penalty = partners.reduce((sum, other, rank) => sum + unevenness(other, rows) / (rank + 2), 0);
    if (penalty < leastPenalty) [best, leastPenalty] = [directions, penalty];
  }
  return best;
}

function followRecurrence(polynomial: number, uniform: () => number): Int32Array {
  const degree = 31 - Math.clz32(polynomial);
  const directions = new Int32Array(BITS);
  for (let k = 0; k < degree; k++) directions[k] = (1 << k) | Math.floor(uniform() * 2 ** k);
  for (let k = degree; k < BITS; k++) {
    directions[k] = directions[k - degree] << degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) directions[k] ^= directions[k - back];
    }
  }
  return directions;
}

/** Row r of the generator matrix: the bits of a point's index on which its digit r depends. */
function leadingRows(directions: Int32Array): Int32Array {
  const rows = new Int32Array(SEARCHED_DIGITS);
  for (let row = 0; row < SEARCHED_DIGITS; row++) {
    for (let k = 0; k < BITS; k++) rows[row] |= ((directions[k] >> row) & 1) << k;
  }
  return rows;
}

/**
 * Boxes of a digits by b digits are filled evenly by 2^m points once those rows are independent on their first
 * m bits. Sums 2^m over the box shapes, weighted by 4^−(a+b), as a smooth integrand's variance is.
 */
function unevenness(first: Int32Array, second: Int32Array): number {
  const pivots = new Int32Array(BITS);
  let penalty = 0;
  for (let a = 1; a <= SEARCHED_DIGITS; a++) {
    pivots.fill(0);
    for (let k = 0; k < a; k++) pivots[k] = first[k];
    let points = 1 << a;
    for (let b = 1; b <= SEARCHED_DIGITS; b++) {
      let row = second[b - 1];
      while (row !== 0 && pivots[lowestBit(row)] !== 0) row ^= pivots[lowestBit(row)];
      if (row !== 0) pivots[lowestBit(row)] = row;
      points = Math.max(points, row === 0 ? 1 << BITS : 2 * (row & -row));
      penalty += points / (1 << (2 * (a + b)));
    }
  }
  return penalty;
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Over GF(2), a polynomial of degree n is primitive when x has order 2^n − 1 modulo it. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << (31 - Math.clz32(polynomial));
  let power = 1;
  let order = 0;
  do {
    power <<= 1;
    if (power & top) power ^= polynomial;
    order++;
  } while (power !== 1);
  return order === top - 1;
}

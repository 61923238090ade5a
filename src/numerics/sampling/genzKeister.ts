import { Matrix, solve } from "ml-matrix";
import { hermite } from "../special/hermite.ts";

/** A quadrature rule for the standard normal density. */
export interface QuadratureRule {
  /** Begins with the nodes of the rule before it. */
  nodes: number[];
  weights: number[];
}

/** Each rule's node count, and the highest degree that it integrates exactly. */
export const GENZ_KEISTER = [
  { size: 1, exactDegree: 1 },
  { size: 3, exactDegree: 5 },
  { size: 9, exactDegree: 15 },
  { size: 19, exactDegree: 29 },
] as const;

const rules: QuadratureRule[] = [{ nodes: [0], weights: [1] }];

/** The nested rule of Genz and Keister (1996) that `GENZ_KEISTER[index]` describes. */
export function genzKeister(index: number): QuadratureRule {
  while (rules.length <= index) {
    const old = rules[rules.length - 1].nodes;
    const nodes = [...old, ...extension(old, GENZ_KEISTER[rules.length].size - old.length)];
    const weights = nodes.map((node) => {
      const others = nodes.filter((other) => other !== node);
      return expectation((x) => vanishingAt(others, x)) / vanishingAt(others, node);
    });
    rules.push({ nodes, weights });
  }
  return rules[index];
}

/** Patterson's new nodes: the roots of the even q of degree `count` that makes q·Π(x − old) orthogonal to lower degrees. */
function extension(old: number[], count: number): number[] {
  const psi = new Float64Array(count + 1);
  const moment = (odd: number, even: number): number =>
    expectation((x) => {
      hermite(x, count, psi);
      return vanishingAt(old, x) * psi[odd] * psi[even];
    });
  const halves = Array.from({ length: count / 2 }, (_, k) => k);
  const lower = solve(
    new Matrix(halves.map((row) => halves.map((column) => moment(2 * row + 1, 2 * column)))),
    Matrix.columnVector(halves.map((row) => -moment(2 * row + 1, count))),
  ).getColumn(0);
  const isPositive = (x: number): boolean => {
    hermite(x, count, psi);
    return lower.reduce((sum, coefficient, k) => sum + coefficient * psi[2 * k], psi[count]) > 0;
  };

  const roots: number[] = [];
  for (let left = 0; left < 8; left += 1 / 16) {
    if (isPositive(left) === isPositive(left + 1 / 16)) continue;
    let root = left;
    for (let step = 1 / 32; root + step > root; step /= 2) {
      if (isPositive(root + step) === isPositive(left)) root += step;
    }
    roots.push(-root, root);
  }
  return roots;
}

function vanishingAt(roots: number[], x: number): number {
  return roots.reduce((product, root) => product * (x - root), 1);
}

/** The trapezoidal rule converges faster than exponentially on a polynomial times the normal density. */
function expectation(polynomial: (x: number) => number): number {
  const step = 0.25;
  let sum = 0;
  for (let x = -14; x <= 14; x += step) sum += polynomial(x) * Math.exp((-x * x) / 2);
  return (sum * step) / Math.sqrt(2 * Math.PI);
}

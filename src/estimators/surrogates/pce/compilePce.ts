import { hermite } from "../../../numerics/special/hermite.ts";
import type { CostFunction } from "../../design/costFunction.ts";
import { countPoints } from "../../design/pointStream.ts";
import type { Pce } from "./pce.ts";

interface Node {
  slot: number;
  coefficient: number;
  children: Map<number, Node>;
}

/**
 * Horner's rule on the tree of the terms' shared leading factors: a node's value is its coefficient plus
 * Σ child's factor × child's value, which is one multiplication a term. The gradient is its reverse sweep.
 */
export function compilePce(pce: Pce, dimension: number): CostFunction {
  const degrees = new Int32Array(dimension);
  for (const term of pce.terms) for (const [j, degree] of term) degrees[j] = Math.max(degrees[j], degree);
  const stride = degrees.reduce((most, degree) => Math.max(most, degree), 0) + 1;
  const { slots, coefficients, parents, firstChild } = layOut(pce, stride);
  const values = coefficients.slice();
  const factors = new Float64Array(dimension * stride);

  const evaluateAt = (points: Float64Array, start: number): number => {
    for (let j = 0; j < dimension; j++) hermite(points[start + j], degrees[j], factors, j * stride);
    for (let p = parents.length - 1; p >= 0; p--) {
      let sum = coefficients[parents[p]];
      for (let child = firstChild[p], end = firstChild[p + 1]; child < end; child++) {
        sum += factors[slots[child]] * values[child];
      }
      values[parents[p]] = sum;
    }
    return values[0];
  };

  return {
    evaluate(points) {
      const costs = new Float64Array(countPoints(points, dimension));
      for (let i = 0; i < costs.length; i++) costs[i] = evaluateAt(points, i * dimension);
      return costs;
    },
    gradient(points) {
      const gradients = new Float64Array(points.length);
      const products = new Float64Array(values.length).fill(1);
      for (let start = 0; start < points.length; start += dimension) {
        evaluateAt(points, start);
        for (let p = 0; p < parents.length; p++) {
          const above = products[parents[p]];
          for (let child = firstChild[p]; child < firstChild[p + 1]; child++) {
            const slot = slots[child];
            const degree = slot % stride;
            products[child] = above * factors[slot];
            gradients[start + (slot - degree) / stride] +=
              above * values[child] * Math.sqrt(degree) * factors[slot - 1];
          }
        }
      }
      return gradients;
    },
  };
}

interface Layout {
  slots: Int32Array;
  coefficients: Float64Array;
  /** The nodes that have children; those of parents[p] run from firstChild[p] to firstChild[p + 1]. */
  parents: Int32Array;
  firstChild: Int32Array;
}

/** Breadth first, so that a node's children lie together and after it. */
function layOut({ terms, coefficients }: Pce, stride: number): Layout {
  const nodes: Node[] = [{ slot: 0, coefficient: 0, children: new Map() }];
  for (const [t, term] of terms.entries()) {
    let node = nodes[0];
    for (const [coordinate, degree] of term) {
      const slot = coordinate * stride + degree;
      const child = node.children.get(slot) ?? { slot, coefficient: 0, children: new Map() };
      node.children.set(slot, child);
      node = child;
    }
    node.coefficient += coefficients[t];
  }
  const parents: number[] = [];
  const firstChild = [1];
  for (const [index, node] of nodes.entries()) {
    if (node.children.size === 0) continue;
    for (const child of node.children.values()) nodes.push(child);
    parents.push(index);
    firstChild.push(nodes.length);
  }
  return {
    slots: Int32Array.from(nodes, (node) => node.slot),
    coefficients: Float64Array.from(nodes, (node) => node.coefficient),
    parents: Int32Array.from(parents),
    firstChild: Int32Array.from(firstChild),
  };
}

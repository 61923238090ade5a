import { EigenvalueDecomposition, Matrix } from "ml-matrix";

export interface Eigenpairs {
  values: number[];
  vectors: number[][];
}

/** Below this, a component of a unit vector is rounding noise and its sign means nothing. */
const ZERO_COMPONENT = 1e-12;

/**
 * The eigenpairs of a symmetric positive semi-definite matrix, largest first. Each vector has unit length
 * and its first nonzero component is positive. A value that rounding made negative becomes 0.
 */
export function eigenpairs(matrix: number[][]): Eigenpairs {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(matrix), {
    assumeSymmetric: true,
  });
  const order = [...realEigenvalues.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  return {
    values: order.map((column) => Math.max(0, realEigenvalues[column])),
    vectors: order.map((column) => {
      const vector = eigenvectorMatrix.getColumn(column);
      const sign = Math.sign(vector.find((component) => Math.abs(component) > ZERO_COMPONENT) ?? 1);
      // Adding 0 turns −0 into 0, so that a vector is the same after a trip through JSON.
      return vector.map((component) => sign * component + 0);
    }),
  };
}

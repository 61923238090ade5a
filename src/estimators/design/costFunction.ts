/** Points and gradients are n × dimension, row-major. */
export interface CostFunction {
  evaluate(points: Float64Array): Float64Array;
  gradient(points: Float64Array): Float64Array;
}

/** An error as a share of a cost. A cost of 0 has no shares, so there the error stays in currency. */
export function relativeTo(cost: number, error: number): number {
  return cost === 0 ? error : error / Math.abs(cost);
}

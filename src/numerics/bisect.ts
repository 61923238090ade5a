const HALVINGS = 56;

/** Where a condition that fails at `from` and holds at `to` starts to hold, to rounding. It holds at the result. */
export function bisect(holds: (x: number) => boolean, from: number, to: number): number {
  let failing = from;
  let holding = to;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (failing + holding) / 2;
    if (holds(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}

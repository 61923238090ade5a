import { dotInOrder } from "../linear/dot.ts";
import { centre } from "./sampleMoments.ts";

/** Null where either sample is constant. */
export function pearsonCorrelation(x: readonly number[], y: readonly number[]): number | null {
  const dx = centre(x);
  const dy = centre(y);
  const scale = Math.sqrt(dotInOrder(dx, dx) * dotInOrder(dy, dy));
  return scale > 0 ? Math.max(-1, Math.min(1, dotInOrder(dx, dy) / scale)) : null;
}

import type { PointStream } from "./pointStream.ts";
import type { Purpose, Simulator, Solves } from "./simulator.ts";

/** Solves to be made, with what takes their results. Large batches arrive in parts, in order. */
export type Batch = { count: number; draw: PointStream; purpose: Purpose } & (
  | { kind: "exact"; takeCosts(costs: Float64Array): void }
  | { kind: "exact" | "relaxed"; takeSolves(solves: Solves, points: Float64Array): void }
);

const POINTS_PER_CALL = 8192;
const NUMBERS_PER_CALL = 2 ** 21;
const CALLS_IN_FLIGHT = 4;

/** Keeps a few calls in flight, so that solvers stay busy and memory stays flat. Timing changes no order. */
export async function solveBatches(simulator: Simulator, batches: Batch[]): Promise<void> {
  const { dimension, sources, hours } = simulator.map;
  const inFlight: Promise<() => void>[] = [];
  for (const batch of batches) {
    const numbersPerPoint = dimension + ("takeSolves" in batch ? (sources + 3) * hours : 1);
    const perCall = Math.min(POINTS_PER_CALL, Math.ceil(NUMBERS_PER_CALL / numbersPerPoint));
    for (let asked = 0; asked < batch.count; asked += perCall) {
      if (inFlight.length === CALLS_IN_FLIGHT) (await inFlight.shift())?.();
      const call = ask(simulator, batch, batch.draw(Math.min(perCall, batch.count - asked)));
      // A failure is thrown when its turn comes; until then it must not count as unhandled.
      call.catch(() => {});
      inFlight.push(call);
    }
  }
  for (const call of inFlight) (await call)();
}

async function ask(simulator: Simulator, batch: Batch, points: Float64Array): Promise<() => void> {
  if ("takeCosts" in batch) {
    const costs = await simulator.costs(points, batch.purpose);
    return () => batch.takeCosts(costs);
  }
  // The simulator may hand its copy's buffer to another thread.
  const solves = await simulator.solve(points.slice(), batch.purpose, batch.kind);
  return () => batch.takeSolves(solves, points);
}

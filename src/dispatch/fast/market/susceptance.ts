import { factoriseLdl, type SparseLdl, solveLdl } from "../../../numerics/linear/sparseLdl.ts";
import { isTie, type Network } from "../../model/schedule/network.ts";

/** Far below any tie's susceptance, so that b − b₀ cannot cancel. */
const MAX_STAND_IN_MW_PER_RADIAN = 1e4;

/** How a line's flow is read: mwPerRadian·(angles[fromPlace] − angles[toPlace] − shiftRadians). */
export interface Gauge {
  fromPlace: number;
  toPlace: number;
  mwPerRadian: number;
  shiftRadians: number;
}

/** The network's equations B·angles = injections, factorised. Vectors are indexed by place in the factorisation. */
export interface Susceptance {
  size: number;
  /** By bus. */
  place: Int32Array;
  /** The place of a reference bus: what is injected there moves nothing, and its angle is 0. */
  ground: number;
  /** By line. */
  gauges: Gauge[];
  /** The injections that stand for the phase shifters. */
  shiftMw: Float64Array;
  /** Turns injections into angles, in place. */
  solve(vector: Float64Array): void;
}

/**
 * Null where injections fix no flows: negative reactances can make B singular, and so does a loop of bus ties.
 *
 * A tie's susceptance b would drown the others. It enters as an ordinary one, b₀, and one more unknown γ carries the
 * rest of its flow: b₀·γ = (b − b₀)·Δθ. The whole flow is then γ·b₀/(1 − b₀/b), which holds for an infinite b too.
 */
export function factoriseNetwork({ buses, lines, references }: Network): Susceptance | null {
  const ties = lines.filter(isTie);
  if (hasLoop(ties)) return null;
  const ordinary = Float64Array.from(lines, (line) => (isTie(line) ? 0 : Math.abs(line.mwPerRadian)))
    .filter((size) => size > 0)
    .sort();
  const b0 = Math.min(ordinary[ordinary.length >> 1] ?? Infinity, MAX_STAND_IN_MW_PER_RADIAN);
  const unknownOf = new Map(ties.map((tie, t) => [tie, buses.length + t]));

  const isReference = (b: number): boolean => b < buses.length && references[buses[b].island] === b;
  // A reference bus keeps a row of its own, which nothing touches; so every bus has a place.
  const entries = references.map((b): [number, number, number] => [b, b, 1]);
  const add = (i: number, j: number, value: number): void => {
    if (!isReference(i) && !isReference(j)) entries.push([i, j, value]);
  };
  for (const line of lines) {
    const { from, to } = line;
    if (from === to) continue;
    const rest = unknownOf.get(line);
    const b = rest === undefined ? line.mwPerRadian : b0;
    add(from, from, b);
    add(to, to, b);
    add(from, to, -b);
    if (rest === undefined) continue;
    add(from, rest, b0);
    add(to, rest, -b0);
    add(rest, rest, (-b0 * b0) / (line.mwPerRadian - b0));
  }
  const ldl = factoriseLdl(buses.length + ties.length, entries);
  if (!ldl) return null;

  const { place } = ldl;
  const ground = place[references[0]];
  const shiftMw = new Float64Array(place.length);
  const gauges = lines.map((line): Gauge => {
    const { from, to, mwPerRadian, shiftRadians } = line;
    const rest = unknownOf.get(line);
    const mw = (rest === undefined ? mwPerRadian : b0) * shiftRadians;
    shiftMw[place[from]] += mw;
    shiftMw[place[to]] -= mw;
    if (rest === undefined) return { fromPlace: place[from], toPlace: place[to], mwPerRadian, shiftRadians };
    shiftMw[place[rest]] = mw;
    return {
      fromPlace: place[rest],
      toPlace: ground,
      mwPerRadian: b0 / (1 - b0 / mwPerRadian),
      shiftRadians: 0,
    };
  });
  const referencePlaces = Int32Array.from(references, (b) => place[b]);
  return { size: place.length, place, ground, gauges, shiftMw, solve: solverOf(ldl, referencePlaces) };
}

/** The flows that these gauges show at solved angles. */
export function readFlowsMw(gauges: Gauge[], angles: Float64Array): Float64Array {
  const flowsMw = new Float64Array(gauges.length);
  for (let i = 0; i < gauges.length; i++) {
    const { mwPerRadian, fromPlace, toPlace, shiftRadians } = gauges[i];
    flowsMw[i] = mwPerRadian * (angles[fromPlace] - angles[toPlace] - shiftRadians);
  }
  return flowsMw;
}

function solverOf(ldl: SparseLdl, referencePlaces: Int32Array): Susceptance["solve"] {
  return (vector) => {
    for (let i = 0; i < referencePlaces.length; i++) vector[referencePlaces[i]] = 0;
    solveLdl(ldl, vector);
  };
}

function hasLoop(lines: { from: number; to: number }[]): boolean {
  const parent = new Map<number, number>();
  const rootOf = (bus: number): number => {
    let root = bus;
    while (parent.has(root)) root = parent.get(root) as number;
    if (root !== bus) parent.set(bus, root);
    return root;
  };
  return lines.some(({ from, to }) => {
    const [a, b] = [rootOf(from), rootOf(to)];
    if (a !== b) parent.set(a, b);
    return a === b;
  });
}

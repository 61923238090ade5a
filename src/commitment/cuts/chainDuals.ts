/** A convex, piecewise linear function, up to a constant: its domain starts at `from`, and its slopes rise. */
export interface Convex {
  from: number;
  pieces: { slope: number; width: number }[];
}

type Interval = [low: number, high: number];

/** A point this near a kink is at it. */
const AT_KINK = 1e-7;

/**
 * Minimises Σ levels[t](z_t) + steps[t](z_t − z_(t−1)) from z = `first`, by dynamic programming. Returns z, and for each
 * step a dual: a slope of `steps[t]` that proves z optimal. Where there is a choice, it is near `preferred[t]`.
 */
export function chainDuals(
  first: number,
  levels: Convex[],
  steps: Convex[],
  preferred: (t: number) => number,
): { z: number[]; duals: Float64Array } {
  const count = levels.length;
  const best: Convex[] = [{ from: first, pieces: [] }];
  for (let t = 0; t < count; t++) best.push(add(levels[t], convolve(best[t], steps[t])));
  const z = new Array<number>(count);
  const last = best[count];
  z[count - 1] = last.pieces.reduce((at, { slope, width }) => (slope < 0 ? at + width : at), last.from);
  for (let t = count - 1; t > 0; t--) z[t - 1] = shareOf(best[t], steps[t], z[t]);

  // duals[t + 1] − duals[t] is a slope of levels[t]. Carry forward what each dual can be, and choose on the way back.
  const levelSlopes = levels.map((level, t) => slopesAt(level, z[t]));
  const possible: Interval[] = [];
  let carried: Interval = [-Infinity, Infinity];
  for (let t = 0; t < count; t++) {
    const own = slopesAt(steps[t], z[t] - (z[t - 1] ?? first));
    possible.push([clamp(carried[0], own), clamp(carried[1], own)]);
    carried = [possible[t][0] + levelSlopes[t][0], possible[t][1] + levelSlopes[t][1]];
  }
  const duals = new Float64Array(count + 1);
  for (let t = count - 1; t >= 0; t--) {
    const allowed: Interval = [duals[t + 1] - levelSlopes[t][1], duals[t + 1] - levelSlopes[t][0]];
    const dual = clamp(clamp(preferred(t), allowed), possible[t]);
    duals[t] = Number.isFinite(dual) ? dual : 0;
  }
  return { z, duals };
}

export function slopesAt({ from, pieces }: Convex, at: number): Interval {
  let [low, edge] = [-Infinity, from];
  for (const { slope, width } of pieces) {
    if (edge < at - AT_KINK) low = slope;
    edge += width;
    if (edge > at + AT_KINK) return [low, slope];
  }
  return [low, Infinity];
}

/** f + g where both are defined. If rounding leaves no such place, it is the point of f's domain that is nearest. */
export function add(f: Convex, g: Convex): Convex {
  const from = Math.max(f.from, g.from);
  const pieces: Convex["pieces"] = [];
  let [i, j, at, fEdge, gEdge] = [0, 0, from, f.from, g.from];
  while (i < f.pieces.length && j < g.pieces.length) {
    const [fEnd, gEnd] = [fEdge + f.pieces[i].width, gEdge + g.pieces[j].width];
    const end = Math.min(fEnd, gEnd);
    if (end > at) pieces.push({ slope: f.pieces[i].slope + g.pieces[j].slope, width: end - at });
    at = Math.max(at, end);
    if (fEnd <= gEnd) [i, fEdge] = [i + 1, fEnd];
    else [j, gEdge] = [j + 1, gEnd];
  }
  const fTop = f.pieces.reduce((top, { width }) => top + width, f.from);
  return { from: Math.min(from, fTop), pieces };
}

/** The least f(a) + g(b) for each a + b. */
function convolve(f: Convex, g: Convex): Convex {
  return { from: f.from + g.from, pieces: [...f.pieces, ...g.pieces].sort((a, b) => a.slope - b.slope) };
}

/** The a at which `convolve` has its value for `sum`. */
function shareOf(f: Convex, g: Convex, sum: number): number {
  let [i, j, a, left] = [0, 0, f.from, sum - f.from - g.from];
  while (left > 0 && i < f.pieces.length) {
    const isOwn = j === g.pieces.length || f.pieces[i].slope <= g.pieces[j].slope;
    const width = Math.min(left, (isOwn ? f.pieces[i++] : g.pieces[j++]).width);
    if (isOwn) a += width;
    left -= width;
  }
  return a;
}

function clamp(value: number, [low, high]: Interval): number {
  return Math.min(Math.max(value, low), high);
}

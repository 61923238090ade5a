/** A piecewise cubic. On interval i, with d = x − knots[i], it is Σ coefficients[4i + k]·d^k. */
export interface Pchip {
  knots: Float64Array;
  coefficients: Float64Array;
}

/**
 * Fritsch and Butland's shape-preserving cubic, with SciPy's end conditions: it is monotone between
 * neighbouring points, so it never overshoots them. Needs two or more points with x rising.
 */
export function createPchip(x: readonly number[], y: readonly number[]): Pchip {
  const widths = x.slice(1).map((next, i) => next - x[i]);
  const secants = widths.map((width, i) => (y[i + 1] - y[i]) / width);
  const slopes = knotSlopes(widths, secants);
  const coefficients = new Float64Array(4 * widths.length);
  widths.forEach((width, i) => {
    const excess = (slopes[i] + slopes[i + 1] - 2 * secants[i]) / width;
    coefficients.set([y[i], slopes[i], (secants[i] - slopes[i]) / width - excess, excess / width], 4 * i);
  });
  return { knots: Float64Array.from(x), coefficients };
}

/** The interval that holds x; the first or last one if none does. */
export function pchipInterval({ knots }: Pchip, x: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (x >= knots[middle]) low = middle;
    else high = middle;
  }
  return low;
}

export function pchipValue(pchip: Pchip, x: number): number {
  const interval = pchipInterval(pchip, x);
  const d = x - pchip.knots[interval];
  const c = pchip.coefficients;
  const at = 4 * interval;
  return c[at] + d * (c[at + 1] + d * (c[at + 2] + d * c[at + 3]));
}

export function pchipSlope(pchip: Pchip, x: number): number {
  const interval = pchipInterval(pchip, x);
  const d = x - pchip.knots[interval];
  const c = pchip.coefficients;
  const at = 4 * interval;
  return c[at + 1] + d * (2 * c[at + 2] + 3 * d * c[at + 3]);
}

function knotSlopes(widths: number[], secants: number[]): number[] {
  const last = widths.length - 1;
  if (last === 0) return [secants[0], secants[0]];
  const interior = secants.slice(1).map((after, i) => {
    const before = secants[i];
    if (Math.sign(before) * Math.sign(after) <= 0) return 0;
    const weightBefore = 2 * widths[i + 1] + widths[i];
    const weightAfter = widths[i + 1] + 2 * widths[i];
    return (weightBefore + weightAfter) / (weightBefore / before + weightAfter / after);
  });
  return [
    endSlope(widths[0], widths[1], secants[0], secants[1]),
    ...interior,
    endSlope(widths[last], widths[last - 1], secants[last], secants[last - 1]),
  ];
}

/** The one-sided three-point slope, limited so that the end interval stays monotone. */
function endSlope(width: number, nextWidth: number, secant: number, nextSecant: number): number {
  const slope = ((2 * width + nextWidth) * secant - width * nextSecant) / (width + nextWidth);
  if (Math.sign(slope) !== Math.sign(secant)) return 0;
  const turns = Math.sign(secant) !== Math.sign(nextSecant);
  return turns && Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
}

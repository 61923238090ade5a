import type { WindowBasis } from "./windowBasis.ts";

/** Planes are evaluated four at a time, which is what makes the search cheap. */
const LANES = 4;

/** Bases of the same hours, with their planes packed for a fast search. */
export class BasisShelf {
  readonly bases: WindowBasis[] = [];
  /** The value of the plane that `highest` last found. */
  value = -Infinity;
  /** By group of four bases, then term, then basis. An empty lane starts with −∞. */
  private planes = new Float64Array(0);

  add(basis: WindowBasis): void {
    const i = this.bases.push(basis) - 1;
    const terms = basis.plane.length;
    if (i * terms >= this.planes.length) {
      const planes = new Float64Array(Math.max(2 * i, LANES) * terms);
      for (let e = 0; e < planes.length; e += LANES * terms) planes.fill(-Infinity, e, e + LANES);
      planes.set(this.planes);
      this.planes = planes;
    }
    this.write(i, basis.plane);
  }

  remove(basis: WindowBasis): void {
    const { bases } = this;
    const i = bases.indexOf(basis);
    bases[i] = bases[bases.length - 1];
    this.write(i, bases[i].plane);
    bases.pop();
    this.write(bases.length, basis.plane.with(0, -Infinity));
  }

  /**
   * Each plane is a lower bound on the cost of these hours, and touches it in its basis's region. So the highest is the
   * only basis here that can be optimal in this scenario, and if it is not, it is the best start for the dual simplex method.
   */
  highest(sourceMw: Float64Array): WindowBasis | undefined {
    const { planes, bases } = this;
    if (bases.length === 0) return undefined;
    const { firstPlace, plane } = bases[0];
    const endPlace = firstPlace + plane.length - 1;
    let best = 0;
    let bestValue = -Infinity;
    for (let i = 0, e = 0; i < bases.length; i += LANES) {
      let a = planes[e];
      let b = planes[e + 1];
      let c = planes[e + 2];
      let d = planes[e + 3];
      e += LANES;
      for (let w = firstPlace; w < endPlace; w++, e += LANES) {
        const mw = sourceMw[w];
        a += planes[e] * mw;
        b += planes[e + 1] * mw;
        c += planes[e + 2] * mw;
        d += planes[e + 3] * mw;
      }
      if (a < bestValue && b < bestValue && c < bestValue && d < bestValue) continue;
      bestValue = Math.max(a, b, c, d);
      best = i + (a === bestValue ? 0 : b === bestValue ? 1 : c === bestValue ? 2 : 3);
    }
    this.value = bestValue;
    return bases[best];
  }

  private write(i: number, plane: number[]): void {
    const lane = i % LANES;
    const start = (i - lane) * plane.length + lane;
    for (let t = 0; t < plane.length; t++) this.planes[start + t * LANES] = plane[t];
  }
}

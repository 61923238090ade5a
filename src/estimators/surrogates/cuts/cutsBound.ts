import type { SourceMap } from "../../../numerics/sourceMap.ts";
import type { CutPlanes } from "./cutPlanes.ts";
import { PlaneEnvelope } from "./planeEnvelope.ts";
import { evaluateRemainder, type Remainder } from "./remainder.ts";

/** The planes' bound as a function of ξ. */
export class CutsBound {
  readonly envelope: PlaneEnvelope;
  private readonly map: SourceMap;
  private readonly availableMw: Float64Array;

  constructor(planes: CutPlanes, map: SourceMap) {
    this.envelope = new PlaneEnvelope(planes);
    this.map = map;
    this.availableMw = new Float64Array(map.sources * map.hours);
  }

  /** Leaves the hours' own bounds in `envelope`. */
  at(xi: Float64Array): number {
    this.map.availableMw(xi, this.availableMw);
    return this.envelope.evaluate(this.availableMw);
  }

  plus(remainder: Remainder, xi: Float64Array): number {
    return this.at(xi) + evaluateRemainder(remainder, xi, this.envelope.hourlyCost);
  }
}

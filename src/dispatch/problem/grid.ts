/** A grid is plain JSON with no NaN or Infinity: a limit that is absent is null. Rows keep the file's order. */
export interface Grid {
  baseMva: number;
  buses: Bus[];
  generators: Generator[];
  branches: Branch[];
}

export interface Bus {
  number: number;
  name: string | null;
  /** 1 load, 2 generator, 3 reference, 4 isolated. */
  type: number;
  area: number;
  demandMw: number;
  /** Gs: what the shunt draws at 1 p.u. voltage. Load factors do not scale it. */
  shuntMw: number;
}

export type CostCurve =
  /** Currency per hour at p MW is Σ coefficients[k]·p^k: the constant comes first. */
  { kind: "polynomial"; coefficients: number[] } | { kind: "piecewise"; mw: number[]; costPerHour: number[] };

/** Generator n of the API is `generators[n - 1]`. */
export interface Generator {
  bus: number;
  inService: boolean;
  minMw: number | null;
  maxMw: number | null;
  /** The first of 60·RAMP_AGC, 6·RAMP_10 and 2·RAMP_30 that is not 0. */
  rampMwPerHour: number | null;
  cost: CostCurve;
}

export interface Branch {
  fromBus: number;
  toBus: number;
  inService: boolean;
  reactancePu: number;
  /** 1 where the file has 0. */
  tapRatio: number;
  shiftDegrees: number;
  limitMw: number | null;
  minAngleDegrees: number | null;
  maxAngleDegrees: number | null;
}

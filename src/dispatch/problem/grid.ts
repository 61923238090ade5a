/** A grid is plain JSON with no NaN or Infinity: a limit that is absent is null. Rows keep the file's order. */
export interface Grid {
  baseMva: number;
  buses: Bus[];
  generators: Generator[];
  branches: Branch[];
  /** A MATPOWER file's DC lines in service. They count only with `useDcLines`. */
  dcLines?: DcLine[];
}

/** The `type` of a bus that takes no part, nor does anything at it. */
export const ISOLATED = 4;

export interface Bus {
  number: number;
  name: string | null;
  /** 1 load, 2 generator, 3 reference, 4 isolated. */
  type: number;
  area: number;
  demandMw: number;
  /** Gs: what the shunt draws at 1 p.u. voltage. Load factors do not scale it. */
  shuntMw: number;
  latitude?: number;
  longitude?: number;
}

export type CostCurve =
  /** Currency per hour at p MW is Σ coefficients[k]·p^k: the constant comes first. */
  { kind: "polynomial"; coefficients: number[] } | { kind: "piecewise"; mw: number[]; costPerHour: number[] };

/** What a start costs after at least `hoursOff` hours off. */
export interface StartUpCost {
  hoursOff: number;
  cost: number;
}

/** What a grid file can say of a unit, and a problem can overrule. */
export interface UnitTraits {
  rampUpMwPerHour?: number;
  rampDownMwPerHour?: number;
  startUpLimitMw?: number;
  shutDownLimitMw?: number;
  /** While it is off, it can still be called on within the hour. */
  quickStart?: boolean;
  minUpHours?: number;
  minDownHours?: number;
  mustRun?: boolean;
  /** From hot to cold. */
  startUpCosts?: StartUpCost[];
  shutDownCost?: number;
}

/** Generator n of the API is `generators[n - 1]`. */
export interface Generator extends UnitTraits {
  name?: string;
  /** The file's word for its kind, such as `WIND` or `CT`. */
  type?: string;
  bus: number;
  inService: boolean;
  minMw: number | null;
  maxMw: number | null;
  /** The first of 60·RAMP_AGC, 6·RAMP_10 and 2·RAMP_30 that is not 0. */
  rampMwPerHour: number | null;
  cost: CostCurve;
}

export interface Branch {
  name?: string;
  fromBus: number;
  toBus: number;
  inService: boolean;
  /** 0 for a bus tie. */
  reactancePu: number;
  /** 1 where the file has 0. */
  tapRatio: number;
  shiftDegrees: number;
  limitMw: number | null;
  minAngleDegrees: number | null;
  maxAngleDegrees: number | null;
}

/** A controllable flow f out of `fromBus`, of which f − (lossMw + lossFraction·f) arrives at `toBus`. */
export interface DcLine {
  name?: string;
  fromBus: number;
  toBus: number;
  minMw?: number;
  maxMw?: number;
  lossMw?: number;
  lossFraction?: number;
}

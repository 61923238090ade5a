import { UserError } from "../../userError.ts";
import { hourlyDeviations, type KlModel } from "../kl/klModel.ts";
import type { Margins } from "../margins/margins.ts";
import {
  assertModeDependence,
  type ModeDependence,
  mixMode,
  sharingLeaders,
} from "./dependence/modeDependence.ts";
import { assertPowerCurve, type PowerCurve } from "./power/powerCurve.ts";

/**
 * All that turns independent standard normals ξ into available wind, as plain JSON. For each farm,
 *
 *     MW[h] = capacityMw · powerCurve(exp(meanLogSpeed[h] + Σ_modes √eigenvalue · shape[h] · η)),
 *     η = Σ_i weights[i] · ξ[coordinates[i]].
 *
 * A farm with `margins` has them at that sum, which is a normal score, in place of meanLogSpeed[h] + the sum.
 * Studies store it and surrogates export it, so its shape and meaning must not change.
 */
export interface WindField {
  hours: number;
  dimension: number;
  farms: FieldFarm[];
}

export interface FieldFarm {
  capacityMw: number;
  powerCurve: PowerCurve;
  meanLogSpeed: number[];
  modes: FieldMode[];
  margins?: Margins;
}

export interface FieldMode {
  eigenvalue: number;
  /** By hour, with unit length; but with margins, scaled so that each hour's sum has variance 1. */
  shape: number[];
  /** Rising. The last is the mode's own; any others carry its correlation with earlier farms. */
  coordinates: number[];
  /** Their squares sum to 1. A correlation of ±1 leaves the mode's own coordinate with weight 0. */
  weights: number[];
}

export interface WindFarm {
  model: KlModel;
  powerCurve: PowerCurve;
  capacityMw: number;
}

export interface WindFieldInput extends ModeDependence {
  farms: WindFarm[];
  hours: number;
}

export interface CoordinateLabel {
  farm: number;
  mode: number;
}

/**
 * Lays out ξ: farms in order, each mode taking the next new coordinate unless it is shared with an earlier
 * farm. Correlations mix coordinates and never change their number.
 */
export function buildWindField(input: WindFieldInput): WindField {
  const { farms, sharedModes, modeCorrelations, hours } = input;
  for (const [i, farm] of farms.entries()) assertFarm(farm, hours, `farms[${i}]`);
  const modeCounts = farms.map(({ model }) => model.eigenvalues.length);
  assertModeDependence(input, modeCounts);

  const byMode = Array.from({ length: Math.max(0, ...modeCounts) }, (_, mode) => {
    const leaders = sharingLeaders(sharedModes, farms.length, mode);
    return { leaders, mixes: mixMode(modeCorrelations, leaders, mode), coordinateByLeader: [] as number[] };
  });

  let dimension = 0;
  const fieldFarms = farms.map(({ model, powerCurve, capacityMw }, farm) => ({
    capacityMw,
    powerCurve: { speed: powerCurve.speed, fraction: powerCurve.fraction },
    meanLogSpeed: model.meanLogSpeed,
    modes: model.eigenvalues.map((eigenvalue, mode) => {
      const { leaders, mixes, coordinateByLeader } = byMode[mode];
      if (leaders[farm] === farm) coordinateByLeader[farm] = dimension++;
      return {
        eigenvalue,
        shape: shapeOf(model, mode),
        coordinates: [...mixes[farm].keys()].map((leader) => coordinateByLeader[leader]),
        weights: [...mixes[farm].values()],
      };
    }),
    ...(model.margins && { margins: model.margins }),
  }));
  return { hours, dimension, farms: fieldFarms };
}

function shapeOf(model: KlModel, mode: number): number[] {
  if (!model.margins) return model.modes[mode];
  return hourlyDeviations(model).map((sigma, hour) => (sigma > 0 ? model.modes[mode][hour] / sigma : 0));
}

/** For each coordinate of ξ, the farm and mode that introduce it, both counted from 0. */
export function labelCoordinates(field: WindField): CoordinateLabel[] {
  const labels: CoordinateLabel[] = [];
  field.farms.forEach(({ modes }, farm) => {
    modes.forEach(({ coordinates }, mode) => {
      labels[coordinates[coordinates.length - 1]] ??= { farm, mode };
    });
  });
  return labels;
}

function assertFarm({ model, powerCurve, capacityMw }: WindFarm, hours: number, field: string): void {
  if (model.meanLogSpeed.length !== hours) {
    throw new UserError(
      `${field} has a wind model of ${model.meanLogSpeed.length} hours, but the problem has ${hours}.`,
      { field },
    );
  }
  if (!(Number.isFinite(capacityMw) && capacityMw >= 0)) {
    throw new UserError(`${field}.capacityMw must be 0 or more, not ${capacityMw}.`, {
      field: `${field}.capacityMw`,
    });
  }
  assertPowerCurve(powerCurve, `${field}.powerCurve`);
}

import { distanceCorrelation } from "../../../numerics/statistics/distanceCorrelation.ts";
import { pearsonCorrelation } from "../../../numerics/statistics/pearsonCorrelation.ts";
import { UserError } from "../../../userError.ts";
import { HOURS_PER_DAY } from "../../hoursPerDay.ts";
import type { KlModel } from "../../kl/klModel.ts";
import { modeAmplitudes } from "../speed/empiricalKlModel.ts";
import type { WindDay } from "../speed/windDay.ts";

export interface MeasuredSite {
  /** For error messages. */
  name: string;
  /** The 24-hour model whose modes the days are projected on. */
  model: KlModel;
  days: readonly WindDay[];
}

/** How two sites' ξ move together on the days they share, for each mode that both keep. */
export interface PairDependence {
  /** Positions in the list of sites, rising. */
  sites: [number, number];
  sharedDays: number;
  distanceCorrelations: number[];
  /** Pearson's. */
  correlations: number[];
}

/** On fewer days, independent sites score a distance correlation near 0.6 by chance. */
const MIN_SHARED_DAYS = 10;

/** One entry for each pair of sites. */
export function siteDependence(sites: readonly MeasuredSite[]): PairDependence[] {
  const amplitudes = sites.map(amplitudesByDate);
  return sites.flatMap((first, a) =>
    sites.slice(a + 1).map((second, offset): PairDependence => {
      const b = a + 1 + offset;
      const shared = [...amplitudes[a]].flatMap(([date, ofFirst]) => {
        const ofSecond = amplitudes[b].get(date);
        return ofSecond === undefined ? [] : [[ofFirst, ofSecond]];
      });
      if (shared.length < MIN_SHARED_DAYS) {
        throw new UserError(
          `${JSON.stringify(first.name)} and ${JSON.stringify(second.name)} have ${shared.length} complete days in common; measuring their dependence needs ${MIN_SHARED_DAYS}.`,
        );
      }
      const modeCount = Math.min(first.model.modes.length, second.model.modes.length);
      const samples = Array.from({ length: modeCount }, (_, mode) =>
        [0, 1].map((site) => shared.map((day) => day[site][mode])),
      );
      return {
        sites: [a, b],
        sharedDays: shared.length,
        distanceCorrelations: samples.map(([x, y]) => distanceCorrelation(x, y)),
        correlations: samples.map(([x, y]) => pearsonCorrelation(x, y) ?? 0),
      };
    }),
  );
}

function amplitudesByDate({ name, model, days }: MeasuredSite): Map<string, number[]> {
  if (model.meanLogSpeed.length !== HOURS_PER_DAY) {
    throw new UserError(
      `The model of ${JSON.stringify(name)} has ${model.meanLogSpeed.length} hours; measured days need one of ${HOURS_PER_DAY}.`,
    );
  }
  return new Map(days.map(({ date, speeds }) => [date, modeAmplitudes(model, speeds)]));
}

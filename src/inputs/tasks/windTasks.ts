import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import type { PowerCurveOptions } from "../../formats/table/cells/options.ts";
import type { TableReport } from "../../formats/table/cells/report.ts";
import { readPowerCurve } from "../../formats/table/readPowerCurve.ts";
import type { WindRecord } from "../../store/catalogue/sites.ts";
import type { SeriesValues } from "../../store/catalogue/windRecords.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { measuredModeCorrelations } from "../../uncertainty/wind/dependence/measuredModeCorrelations.ts";
import type { SharedModes } from "../../uncertainty/wind/dependence/modeDependence.ts";
import { type MeasuredSite, siteDependence } from "../../uncertainty/wind/dependence/siteDependence.ts";
import { fitPowerCurve, type PowerCurveFit } from "../../uncertainty/wind/power/fitPowerCurve.ts";
import { assertPowerCurve, type PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { quantileBands } from "../../uncertainty/wind/quantileBands.ts";
import { type ScenarioOptions, sampleScenarios } from "../../uncertainty/wind/sampleScenarios.ts";
import { sigmaLogSpeedFromPower } from "../../uncertainty/wind/sigmaLogSpeedFromPower.ts";
import {
  empiricalKlModel,
  projectDay,
  rebuildDay,
  transformOf,
} from "../../uncertainty/wind/speed/empiricalKlModel.ts";
import { forecastKlModel } from "../../uncertainty/wind/speed/forecastKlModel.ts";
import { xiDistributions } from "../../uncertainty/wind/speed/xiDistributions.ts";
import { describeOverlap } from "../record/describeOverlap.ts";
import { fitRecord } from "../record/fitRecord.ts";
import { joinScatter, type Scatter } from "../record/joinScatter.ts";
import { joinSeries } from "../record/joinSeries.ts";
import { unpackDays } from "../record/packedDays.ts";
import { type ReadSeries, readSeriesFile, type SeriesFile } from "../record/readSeriesFile.ts";
import { summariseRecord } from "../record/summariseRecord.ts";
import { readForecastError } from "../tables/readForecastError.ts";
import { readForecastSpeed } from "../tables/readForecastSpeed.ts";
import { readHourlyProfile } from "../tables/readHourlyProfile.ts";
import { readHourlyTable } from "../tables/readHourlyTable.ts";

/** An empirical model with its stored days. */
export interface FittedModel {
  expansion: KlModel;
  days: Uint8Array;
}

/** `modes` asks for another number of modes than the model keeps. */
export type FittedSite = FittedModel & { name: string; modes?: number };

export interface PowerCurveTable {
  powerCurve: PowerCurve;
  ratedPowerMw: number | null;
  report: TableReport;
}

export type SeriesPreview = Omit<ReadSeries, "hourlyValues" | "scatter"> & { record: WindRecord };
export type ScatterFit = Omit<PowerCurveFit, "ratedPower"> & { ratedPowerMw: number; pairs: number };

function previewSeriesFile(input: SeriesFile): SeriesPreview {
  const { hourlyValues, scatter: _, ...series } = readSeriesFile(input);
  const hours = joinSeries([{ report: series.report, hourlyValues, scatter: [] }]);
  return { ...series, record: summariseRecord(hours, input.siteTimeZone ?? "UTC") };
}

/** The record of one or more series, and how the last of them meets the others. */
function joinRecord(input: {
  series: SeriesValues[];
  timeZone: string;
}): ReturnType<typeof describeOverlap> & { record: WindRecord } {
  const { series, timeZone } = input;
  const hours = joinSeries(series);
  return { record: summariseRecord(hours, timeZone), ...describeOverlap(hours, series.length - 1, timeZone) };
}

function readCurveFile({ file, ...options }: PowerCurveOptions & { file: FileContent }): PowerCurveTable {
  const { ratedPowerMw, report, ...powerCurve } = readPowerCurve(fileBytes(file), options);
  assertPowerCurve(powerCurve, "powerCurve");
  return { powerCurve, ratedPowerMw, report };
}

function fitScatter({
  series,
  cutOutSpeed,
}: {
  series: SeriesValues[];
  cutOutSpeed?: number;
}): ScatterFit | null {
  const { speed, powerMw } = joinScatter(series);
  if (speed.length === 0) return null;
  const { ratedPower, ...fit } = fitPowerCurve({ speeds: speed, powers: powerMw, cutOutSpeed });
  return { ...fit, ratedPowerMw: ratedPower, pairs: speed.length };
}

function thinScatter({ series, points }: { series: SeriesValues[]; points: number }): Scatter | null {
  const { speed, powerMw } = joinScatter(series);
  const count = Math.min(points, speed.length);
  const thin = (values: number[]): number[] =>
    Array.from({ length: count }, (_, i) => values[Math.floor((i * values.length) / count)]);
  return speed.length > 0 ? { speed: thin(speed), powerMw: thin(powerMw) } : null;
}

function projectDays({ expansion, days }: FittedModel): { date: string; speed: number[]; xi: number[] }[] {
  return unpackDays(days).map(({ date, speeds }) => ({
    date,
    speed: speeds,
    xi: projectDay(expansion, speeds),
  }));
}

function rebuildStoredDay(input: FittedModel & { date: string; modes: number }): {
  measuredSpeed: number[];
  rebuiltSpeed: number[];
} {
  const days = unpackDays(input.days);
  const rebuiltSpeed = rebuildDay(days, input.date, input.modes, transformOf(input.expansion));
  return { measuredSpeed: days.filter(({ date }) => date === input.date)[0].speeds, rebuiltSpeed };
}

function measuredSite({ name, expansion, days: packed, modes }: FittedSite): MeasuredSite {
  const days = unpackDays(packed);
  return {
    name,
    days,
    model:
      modes === undefined ? expansion : empiricalKlModel(days, { modes, transform: transformOf(expansion) }),
  };
}

/** The part of a request thread's work that is about wind. */
export const windTasks = {
  readSeriesFile,
  previewSeriesFile,
  joinRecord,
  fitRecord,
  projectDays,
  rebuildStoredDay,
  readCurveFile,
  fitScatter,
  thinScatter,
  readHourlyTable,
  readHourlyProfile,
  readForecastSpeed,
  readForecastError,
  sigmaLogSpeedFromPower,
  forecastKlModel,
  xiDistributions: ({ expansion, days }: FittedModel) => xiDistributions(expansion, unpackDays(days)),
  siteDependence: (sites: FittedSite[]) => siteDependence(sites.map(measuredSite)),
  modeCorrelations: (input: { sites: FittedSite[]; sharedModes: SharedModes[] }) =>
    measuredModeCorrelations(input.sites.map(measuredSite), input.sharedModes),
  sampleScenarios: (input: ScenarioOptions & { model: KlModel }) => sampleScenarios(input.model, input),
  quantileBands: (input: { model: KlModel; probabilities: number[]; powerCurve?: PowerCurve }) =>
    quantileBands(input.model, input.probabilities, input.powerCurve),
};

import { type FileContent, fileSizeBytes } from "../../formats/bytes/fileContent.ts";
import { count } from "../../formats/text/numbers.ts";
import type { FittedModel, FittedSite } from "../../inputs/tasks/windTasks.ts";
import { sum } from "../../numerics/sum.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import type { RequestTasks } from "../../runs/threads/requestThread.ts";
import type { SeriesValues } from "../../store/catalogue/windRecords.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import type { Access } from "./settings.ts";

/** For one operation. A value takes about 2 µs, so these take a few seconds. */
const MOST_FITTED_VALUES = 3_000_000;

/** So that one operation may read the largest upload of the default limits once, and not under many aliases. */
const BYTES_PER_VALUE = 50;

const fitsNothing = (): number => 0;

/** The work that a read key may start on a request thread, each with the count of values that it fits. */
const READERS_TASKS: { [Name in keyof RequestTasks]?: (input: Parameters<RequestTasks[Name]>[0]) => number } =
  {
    readHourlyTable: countFile,
    readHourlyProfile: countFile,
    readForecastError: ({ forecast, actual }) => countFile(forecast) + countFile(actual),
    readCurveFile: countFile,
    previewSeriesFile: countFile,
    settleDay: fitsNothing,
    settleChoice: fitsNothing,
    checkProblem: fitsNothing,
    assertNoConflict: fitsNothing,
    planKeys: fitsNothing,
    drawScenarios: fitsNothing,
    sampleScenarios: fitsNothing,
    quantileBands: fitsNothing,
    fitScatter: countPairs,
    thinScatter: countPairs,
    projectDays: countHours,
    rebuildStoredDay: countHours,
    xiDistributions: countHours,
    siteDependence: countSharedValues,
    modeCorrelations: ({ sites }) => countSharedValues(sites),
  };

/**
 * The runtime of one operation. That of a read key has no solvers, and only the tasks that are listed here, so no
 * resolver has to remember to ask, and new work is closed to read keys until someone has weighed it.
 */
export function runtimeFor(runtime: Runtime, access: Access): Runtime {
  if (access === "WRITE") return runtime;
  const { solvers, requestThreads } = runtime;
  const refuseSolve = (): Promise<never> => Promise.reject(forbidden("A solve"));
  let fitted = 0;
  return {
    ...runtime,
    solvers: { ...solvers, run: refuseSolve, solveBatch: refuseSolve, readDays: refuseSolve },
    requestThreads: {
      ...requestThreads,
      run(name, input, options) {
        const countValues = READERS_TASKS[name];
        if (!countValues) return Promise.reject(forbidden("This work"));
        fitted += countValues(input as never);
        if (fitted <= MOST_FITTED_VALUES) return requestThreads.run(name, input, options);
        return Promise.reject(
          forbidden(`Reading or fitting over ${count(MOST_FITTED_VALUES)} values in one operation`),
        );
      },
    },
  };
}

function forbidden(what: string): UserError {
  return new UserError(`${what} needs a read-write key`, { code: "FORBIDDEN" });
}

function countFile({ file }: { file: FileContent }): number {
  return fileSizeBytes(file) / BYTES_PER_VALUE;
}

/** Of speed and power. */
function countPairs({ series }: { series: SeriesValues[] }): number {
  const bytes = sum(series.flatMap(({ scatter }) => scatter.map(({ length }) => length)));
  return bytes / (2 * Float64Array.BYTES_PER_ELEMENT);
}

function countHours({ days }: FittedModel): number {
  return days.length / Float64Array.BYTES_PER_ELEMENT;
}

/** Each site's hours, and for each pair of sites, every day of every mode that they may share. */
function countSharedValues(sites: FittedSite[]): number {
  const byMode = sites.map(
    (site) => (countHours(site) / HOURS_PER_DAY) * (site.modes ?? site.expansion.modes.length),
  );
  const ofPairs = byMode.flatMap((first, a) => byMode.slice(a + 1).map((second) => Math.min(first, second)));
  return sum(sites.map(countHours)) + sum(ofPairs.map((values) => Math.max(0, values)));
}

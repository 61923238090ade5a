import type { FactorsReference, HourlyReference } from "../../formats/studyFile/fileReferences.ts";
import { rounded } from "../../formats/text/numbers.ts";
import { UserError } from "../../userError.ts";
import {
  describeColumns,
  describeInstant,
  SERIES_REPORT,
  type SeriesReport,
  unitName,
} from "../text/fileReports.ts";
import { inTable, type Upload, withContent } from "./upload.ts";

interface Profile {
  unit: string | null;
  start: string | null;
  values: number[];
  divisor: number;
  report: SeriesReport;
}

const DIVISORS = { PEAK: "their peak", MEAN: "their mean", TABLE_PEAK: "the table's peak" };

/** The problem's `loadFactors` and `loads`, with numbers in place of files. */
export async function readLoads(upload: Upload): Promise<{ loadFactors?: number[]; loads: object[] }> {
  const { study } = upload.file;
  const loadFactors = await readProfile(upload, "loadFactors", study.loadFactors);
  const loads = [];
  for (const [i, load] of (study.loads ?? []).entries()) {
    const factors = await readProfile(upload, `loads[${i}].factors`, load.factors);
    loads.push({ ...load, factors, mw: await readProfile(upload, `loads[${i}].mw`, load.mw) });
  }
  return { loadFactors, loads };
}

async function readProfile(
  upload: Upload,
  key: string,
  given: number[] | (HourlyReference & Partial<FactorsReference>) | undefined,
): Promise<number[] | undefined> {
  if (given === undefined || Array.isArray(given)) return given;
  const { normalise, scale = 1, ...reference } = given;
  const table = { key, reference };
  const input = { ...withContent(upload, table), siteTimeZone: upload.file.study.timeZone };
  const { unit, start, values, divisor, report } = await upload
    .client<{ profile: Profile }>(
      `query ($input: HourlyTableInput!, $normalise: Normalisation) {
        profile: readHourlyProfile(input: $input, normalise: $normalise) {
          unit start values divisor report ${SERIES_REPORT}
        }
      }`,
      { input, normalise },
    )
    .then(({ profile }) => checkUnit(profile, normalise))
    .catch(inTable(table));

  const result = values.map((value) => value * scale);
  const parts = [
    `${values.length} hours${start ? ` from ${describeInstant(start)} UTC` : ""} of ${describeColumns(report, " + ")}`,
    normalise && normalise !== "NONE" && `divided by ${DIVISORS[normalise]} of ${rounded(divisor)}`,
    scale !== 1 && `times ${scale}`,
    `giving ${rounded(Math.min(...result))} to ${rounded(Math.max(...result))}${normalise ? "" : " MW"}`,
  ];
  const assumed =
    !normalise && unit === null
      ? ["The table states no unit and was read in MW. If that is wrong, set unit."]
      : [];
  upload.note(key, `${reference.file}, ${parts.filter(Boolean).join(", ")}`, [
    ...report.warnings,
    ...assumed,
  ]);
  return result;
}

/** `normalise` is given for factors, and not for MW. */
function checkUnit(profile: Profile, normalise: FactorsReference["normalise"] | undefined): Profile {
  const { unit } = profile;
  if (unit === "M_PER_S" || (unit === "FRACTION" && !normalise))
    throw new UserError(`The values are in ${unitName(unit)}, so they are not a load in MW.`, {
      field: "column",
    });
  if (unit === "MW" && normalise === "NONE")
    throw new UserError("The values are in MW, so they are not factors until they are normalised.", {
      field: "normalise",
    });
  return profile;
}

import type { LoadProfile, Profile } from "../../dispatch/problem/problem.ts";
import type { FactorsReference, HourlyReference } from "../../formats/studyFile/fileReferences.ts";
import { describeColumns, unitName } from "../../formats/table/describeReports.ts";
import { rounded } from "../../formats/text/numbers.ts";
import { describeInstant } from "../../formats/text/phrases.ts";
import { UserError } from "../../userError.ts";
import type { HourlyProfile } from "../tables/readHourlyProfile.ts";
import { inTable, type Upload, withContent } from "./upload.ts";

const DIVISORS = { PEAK: "their peak", MEAN: "their mean", TABLE_PEAK: "the table's peak" };

/** The problem's load, with numbers in place of files. */
export async function readLoads(
  upload: Upload,
): Promise<{ loadFactors: number[] | undefined; loads: LoadProfile[] }> {
  const { study } = upload;
  const loadFactors = await readHourly(upload, "loadFactors", study.loadFactors);
  const loads: LoadProfile[] = [];
  for (const [i, load] of (study.loads ?? []).entries()) {
    const factors = await readHourly(upload, `loads[${i}].factors`, load.factors);
    loads.push({
      area: load.area,
      bus: load.bus,
      factors,
      mw: await readHourly(upload, `loads[${i}].mw`, load.mw),
    });
  }
  return { loadFactors, loads };
}

/** Its profiles and reserve, likewise. */
export async function readComponents(
  upload: Upload,
): Promise<{ profiles: Profile[] | undefined; reserveMw: number[] | undefined }> {
  const { study } = upload;
  const profiles: Profile[] = [];
  for (const [i, profile] of (study.profiles ?? []).entries()) {
    const maxMw = await readHourly(upload, `profiles[${i}].maxMw`, profile.maxMw);
    const minMw = await readHourly(upload, `profiles[${i}].minMw`, profile.minMw);
    profiles.push({ ...profile, maxMw: maxMw as number[], minMw });
  }
  return {
    profiles: study.profiles && profiles,
    reserveMw: await readHourly(upload, "reserveMw", study.reserveMw),
  };
}

export async function readHourly(
  upload: Upload,
  key: string,
  given: number[] | (HourlyReference & Partial<FactorsReference>) | undefined,
): Promise<number[] | undefined> {
  if (given === undefined || Array.isArray(given)) return given;
  const { study, day, limits, requestThreads } = upload;
  const { normalise, scale = 1, ...reference } = given;
  const table = { key, reference };
  const { unit, startMs, values, divisor, report } = await requestThreads
    .run("readHourlyProfile", {
      ...withContent(upload, table),
      siteTimeZone: study.timeZone,
      day,
      normalise,
      limits,
    })
    .then((profile) => checkUnit(profile, normalise, key))
    .catch(inTable(table));

  const result = values.map((value) => value * scale);
  const from = startMs === null ? "" : ` from ${describeInstant(startMs)} UTC`;
  const parts = [
    `${values.length} hours${from} of ${describeColumns(report, " + ")}`,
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
function checkUnit(
  profile: HourlyProfile,
  normalise: FactorsReference["normalise"] | undefined,
  key: string,
): HourlyProfile {
  const { unit } = profile;
  if (unit === "M_PER_S" || (unit === "FRACTION" && !normalise))
    throw new UserError(
      `The values are in ${unitName(unit)}, so they are not ${key.startsWith("load") ? "a load" : "power"} in MW.`,
      {
        field: "column",
      },
    );
  if (unit === "MW" && normalise === "NONE")
    throw new UserError("The values are in MW, so they are not factors until they are normalised.", {
      field: "normalise",
    });
  return profile;
}

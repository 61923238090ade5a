import { inFile } from "../../formats/bytes/fileTree.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import type {
  ModeCorrelation,
  ModeDependence,
  SharedModes,
} from "../../uncertainty/wind/dependence/modeDependence.ts";
import { proposeSharedModes } from "../../uncertainty/wind/dependence/proposeSharedModes.ts";
import { UserError } from "../../userError.ts";
import { type WindDependence, windDependence } from "../wind/windDependence.ts";
import { atKey, type Upload } from "./upload.ts";
import type { UploadedWind } from "./uploadWindModel.ts";

/** The problem's `sharedModes` and `modeCorrelations`. Farms with no measurements take no part in what is measured. */
export async function measureDependence(upload: Upload, winds: UploadedWind[]): Promise<ModeDependence> {
  const { sharedModes: sharing = [], modeCorrelations: correlations = [] } = upload.study;
  const sharedModes = Array.isArray(sharing)
    ? sharing
    : await proposeSharing(upload, winds, sharing.threshold);
  const modeCorrelations =
    correlations === "measured" ? await correlate(upload, winds, sharedModes) : correlations;
  return { sharedModes, modeCorrelations };
}

async function proposeSharing(
  upload: Upload,
  winds: UploadedWind[],
  threshold: number,
): Promise<SharedModes[]> {
  const key = "sharedModes";
  const { pairs, warnings, renumbered } = await measure(upload, winds, key);
  const sharedModes = inFile(key, () => proposeSharedModes(pairs, threshold)).map(renumbered);
  for (const { farms, sharedDays, distanceCorrelations } of pairs.map((pair) =>
    renumbered({ ...pair, farms: pair.sites }),
  ))
    upload.note(
      key,
      `${named(farms)} have distance correlations of ${byMode(distanceCorrelations)} over ${sharedDays} days`,
    );
  const groups = sharedModes.map(({ farms, modes }) => `${named(farms)} share ${modes}`);
  upload.note(key, `at ${threshold}, ${groups.join("; ") || "no modes are shared"}`, warnings);
  return sharedModes;
}

async function correlate(
  upload: Upload,
  winds: UploadedWind[],
  sharing: SharedModes[],
): Promise<ModeCorrelation[]> {
  const key = "modeCorrelations";
  const measured = measuredFarms(winds);
  const sharedModes = sharing
    .map(({ farms, modes }) => ({
      modes,
      farms: farms.map((farm) => measured.indexOf(farm)).filter((at) => at >= 0),
    }))
    .filter(({ farms }) => farms.length > 1);
  const { sites, warnings, renumbered } = await measure(upload, winds, key);
  const measuredCorrelations = await upload.requestThreads
    .run("modeCorrelations", { sites, sharedModes })
    .catch(atKey(key));
  const modeCorrelations = measuredCorrelations.map(renumbered);
  for (const [i, { farms, correlations }] of modeCorrelations.entries())
    upload.note(
      key,
      `${named(farms)} have ${byMode(correlations)}`,
      i === modeCorrelations.length - 1 ? warnings : [],
    );
  return modeCorrelations;
}

/** The dependence of the measured farms. `renumbered` numbers them as the study does. */
async function measure(
  upload: Upload,
  winds: UploadedWind[],
  key: string,
): Promise<WindDependence & { renumbered<Item extends { farms: number[] }>(item: Item): Item }> {
  const measured = measuredFarms(winds);
  if (measured.length < 2)
    throw UserError.about(
      key,
      `can be measured only between farms with measurements, and there are ${measured.length}`,
    );
  const { hours } = winds[measured[0]];
  if (hours !== HOURS_PER_DAY)
    throw UserError.about(
      key,
      `can be measured only for a horizon of 24 hours, as the measured modes are, not ${hours}`,
    );
  const dependence = await windDependence(upload, {
    klModelIds: measured.map((farm) => winds[farm].fittedId as string),
    modes: measured.map((farm) => winds[farm].modes),
  }).catch(atKey(key));
  const unmeasured = [...winds.keys()].filter((farm) => !measured.includes(farm));
  return {
    ...dependence,
    renumbered: (item) => ({ ...item, farms: item.farms.map((at) => measured[at]) }),
    warnings: [
      ...dependence.warnings,
      ...unmeasured.map(
        (farm) => `farms[${farm}] has no measurements, so none of its dependence was measured.`,
      ),
    ],
  };
}

function measuredFarms(winds: UploadedWind[]): number[] {
  return [...winds.keys()].filter((farm) => winds[farm].fittedId !== undefined);
}

function named(farms: number[]): string {
  return `farms ${farms.slice(0, -1).join(", ")} and ${farms.at(-1)}`;
}

function byMode(values: number[]): string {
  return values.map((value) => value.toFixed(2)).join(" ");
}

import type {
  ModeCorrelation,
  ModeDependence,
  SharedModes,
} from "../../uncertainty/wind/dependence/modeDependence.ts";
import { HOURS_PER_DAY } from "../../uncertainty/wind/speed/windDay.ts";
import { UserError } from "../../userError.ts";
import { atKey, type Upload } from "./upload.ts";
import type { UploadedWind } from "./uploadWindModel.ts";

interface Dependence {
  pairs: { farms: number[]; sharedDays: number; distanceCorrelations: number[] }[];
  sharedModes: SharedModes[];
  modeCorrelations: ModeCorrelation[];
  warnings: string[];
}

/** The problem's `sharedModes` and `modeCorrelations`. Farms with no measurements take no part in what is measured. */
export async function measureDependence(upload: Upload, winds: UploadedWind[]): Promise<ModeDependence> {
  const { sharedModes: sharing = [], modeCorrelations: correlations = [] } = upload.file.study;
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
  const { pairs, sharedModes, warnings } = await ask(upload, winds, key, {
    declaration: "$threshold: Float!",
    fields:
      "pairs { farms sharedDays distanceCorrelations } sharedModes(threshold: $threshold) { farms modes }",
    variables: { threshold },
  });
  for (const { farms, sharedDays, distanceCorrelations } of pairs)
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
  const { modeCorrelations, warnings } = await ask(upload, winds, key, {
    declaration: "$sharedModes: [SharedModesInput!]",
    fields: "modeCorrelations(sharedModes: $sharedModes) { farms correlations }",
    variables: { sharedModes },
  });
  for (const [i, { farms, correlations }] of modeCorrelations.entries())
    upload.note(
      key,
      `${named(farms)} have ${byMode(correlations)}`,
      i === modeCorrelations.length - 1 ? warnings : [],
    );
  return modeCorrelations;
}

/** Asks about the measured farms, and numbers them in the answer as the study does. Lists not asked for are empty. */
async function ask(
  { client }: Upload,
  winds: UploadedWind[],
  key: string,
  { declaration, fields, variables }: { declaration: string; fields: string; variables: object },
): Promise<Dependence> {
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
  const { dependence } = await client<{ dependence: Partial<Dependence> }>(
    `query ($ids: [ID!]!, $modes: [Int!], ${declaration}) {
      dependence: windDependence(klModelIds: $ids, modes: $modes) { warnings ${fields} }
    }`,
    {
      ...variables,
      ids: measured.map((farm) => winds[farm].fittedId),
      modes: measured.map((farm) => winds[farm].modes),
    },
  ).catch(atKey(key));
  const renumbered = <Item extends { farms: number[] }>(items: Item[] = []): Item[] =>
    items.map((item) => ({ ...item, farms: item.farms.map((at) => measured[at]) }));
  const unmeasured = [...winds.keys()].filter((farm) => !measured.includes(farm));
  return {
    pairs: renumbered(dependence.pairs),
    sharedModes: renumbered(dependence.sharedModes),
    modeCorrelations: renumbered(dependence.modeCorrelations),
    warnings: [
      ...(dependence.warnings ?? []),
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

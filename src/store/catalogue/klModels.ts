import type { HourlyReport } from "../../formats/table/cells/report.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import type { Matern } from "../../uncertainty/kl/matern.ts";
import { deletedMeanwhile } from "../connection/databaseErrors.ts";
import { among, withId } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { KlModelKind, Prisma, KlModel as StoredKlModel } from "../generated/client.ts";

export interface ForecastOrigin {
  forecastSpeed: number[];
  forecastReport?: HourlyReport;
  matern: Matern;
  maternFromKlModelId?: string;
  sigmaLogSpeed: number;
  sigmaPower?: number;
  warnings: string[];
}

export interface EmpiricalOrigin {
  months: number[];
  dayCount: number;
  from: string;
  to: string;
  maternFit: { matern: Matern; empiricalByLag: number[]; fittedByLag: number[]; rmsError: number } | null;
  warnings: string[];
}

type KlModelContent = { siteId: string; expansion: KlModel } & (
  | { kind: "FORECAST"; origin: ForecastOrigin }
  | { kind: "EMPIRICAL"; origin: EmpiricalOrigin }
);

export type KlModelRow = KlModelContent & { id: string; createdAt: Date };

export interface KlModelFilter {
  siteId?: string | null;
  kind?: KlModelKind | null;
}

const omit = { days: true } as const;

/** Null for an empirical model to which none could be fitted. */
export function kernelOf(model: KlModelRow): Matern | null {
  return model.kind === "FORECAST" ? model.origin.matern : (model.origin.maternFit?.matern ?? null);
}

export async function insertKlModel(
  store: Store,
  model: KlModelContent & { days?: Uint8Array<ArrayBuffer> },
): Promise<KlModelRow> {
  const data = { ...model, expansion: JSON.stringify(model.expansion), origin: JSON.stringify(model.origin) };
  return toRow(await store.prisma.klModel.create({ data, omit }).catch(deletedMeanwhile("The site")));
}

export async function findKlModels(store: Store, ids: readonly string[]): Promise<KlModelRow[]> {
  return (await store.prisma.klModel.findMany({ where: { id: among(ids) }, omit })).map(toRow);
}

/** Of those that are empirical. */
export async function findKlModelDays(
  store: Store,
  ids: readonly string[],
): Promise<{ id: string; days: Uint8Array }[]> {
  const sql = "SELECT id, days FROM kl_models WHERE id = ANY($1::uuid[]) AND days IS NOT NULL";
  return (await store.pool.query(sql, [among(ids).in])).rows;
}

export async function listKlModels(
  store: Store,
  filter: KlModelFilter,
  page: PageRequest,
): Promise<KlModelRow[]> {
  return (await store.prisma.klModel.findMany({ ...newestFirst(matching(filter), page), omit })).map(toRow);
}

export function countKlModels(store: Store, filter: KlModelFilter): Promise<number> {
  return store.prisma.klModel.count({ where: matching(filter) });
}

function matching({ siteId, kind }: KlModelFilter): Prisma.KlModelWhereInput {
  return { siteId: withId(siteId), kind: kind ?? undefined };
}

function toRow(model: Omit<StoredKlModel, "days">): KlModelRow {
  return { ...model, expansion: JSON.parse(model.expansion), origin: JSON.parse(model.origin) };
}

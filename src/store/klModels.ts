import type { KlModel } from "../wind/klModel.ts";
import type { Matern } from "../wind/matern.ts";
import { deletedMeanwhile } from "./databaseErrors.ts";
import type { KlModelKind, Prisma, KlModel as StoredKlModel } from "./generated/client.ts";
import { among, withId } from "./ids.ts";
import type { Store } from "./openStore.ts";
import { newestFirst, type PageRequest } from "./page.ts";

export interface ForecastOrigin {
  forecastSpeed: number[];
  matern: Matern;
  sigmaLogSpeed: number;
}

export interface NewKlModel {
  siteId: string;
  kind: KlModelKind;
  expansion: KlModel;
  origin: ForecastOrigin;
}

export type KlModelRow = NewKlModel & { id: string; createdAt: Date };

export interface KlModelFilter {
  siteId?: string | null;
  kind?: KlModelKind | null;
}

export async function insertKlModel(store: Store, model: NewKlModel): Promise<KlModelRow> {
  const data = { ...model, expansion: JSON.stringify(model.expansion), origin: JSON.stringify(model.origin) };
  return toRow(await store.prisma.klModel.create({ data }).catch(deletedMeanwhile("The site")));
}

export async function findKlModels(store: Store, ids: readonly string[]): Promise<KlModelRow[]> {
  return (await store.prisma.klModel.findMany({ where: { id: among(ids) } })).map(toRow);
}

export async function listKlModels(
  store: Store,
  filter: KlModelFilter,
  page: PageRequest,
): Promise<KlModelRow[]> {
  return (await store.prisma.klModel.findMany(newestFirst(matching(filter), page))).map(toRow);
}

export function countKlModels(store: Store, filter: KlModelFilter): Promise<number> {
  return store.prisma.klModel.count({ where: matching(filter) });
}

function matching({ siteId, kind }: KlModelFilter): Prisma.KlModelWhereInput {
  return { siteId: withId(siteId), kind: kind ?? undefined };
}

function toRow(model: StoredKlModel): KlModelRow {
  return { ...model, expansion: JSON.parse(model.expansion), origin: JSON.parse(model.origin) };
}

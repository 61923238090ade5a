import type { Truncation } from "../../uncertainty/kl/truncation.ts";
import type { ModelScores } from "../../uncertainty/scoring/scores.ts";
import type { SourceKind } from "../../uncertainty/sources/source.ts";
import { UserError } from "../../userError.ts";
import { deletedMeanwhile } from "../connection/databaseErrors.ts";
import { among } from "../connection/ids.ts";
import { newestFirst, type PageRequest } from "../connection/page.ts";
import type { Store } from "../connection/store.ts";
import type { Prisma, SourceModel } from "../generated/client.ts";

/** One of a model's sources. A column of a table has only a name. */
export interface ModelMember {
  name: string;
  kind?: SourceKind;
  capacityMw?: number | null;
  sourceId?: string;
  historyDays?: number;
}

export interface DatedScores extends Omit<ModelScores, "days" | "bySource"> {
  from: string;
  to: string;
  days: number;
  bySource: (ModelScores["overall"] & { name: string })[];
}

/** All that is known of a model but its large document. */
export interface ModelSummary {
  operatingDate?: string;
  hours: number;
  members: ModelMember[];
  truncation?: Truncation;
  eigenvalues?: number[];
  spectrum?: number[];
  varianceFraction?: number;
  scenarioCount?: number;
  scores?: DatedScores;
  warnings: string[];
}

export type SourceModelRow = Omit<SourceModel, "document" | "summary"> & ModelSummary;
export type NewSourceModel = Pick<SourceModel, "kind" | "document" | "digest"> & { summary: ModelSummary };

const omit = { document: true } as const;

export async function insertSourceModel(store: Store, model: NewSourceModel): Promise<SourceModelRow> {
  const used = model.summary.members.flatMap(({ sourceId }) => (sourceId ? [{ sourceId }] : []));
  const data = { ...model, summary: JSON.stringify(model.summary), sources: { createMany: { data: used } } };
  return toRow(await store.prisma.sourceModel.create({ data, omit }).catch(deletedMeanwhile("A source")));
}

export async function findSourceModels(store: Store, ids: readonly string[]): Promise<SourceModelRow[]> {
  return (await store.prisma.sourceModel.findMany({ where: { id: among(ids) }, omit })).map(toRow);
}

export async function requireSourceModel(store: Store, id: string, field: string): Promise<SourceModelRow> {
  const [model] = await findSourceModels(store, [id]);
  if (!model) throw UserError.notFound("source model", id, field);
  return model;
}

export async function findSourceModelByDigest(
  store: Store,
  digest: string,
): Promise<SourceModelRow | undefined> {
  const model = await store.prisma.sourceModel.findFirst({ where: { digest }, omit, orderBy: { id: "asc" } });
  return model ? toRow(model) : undefined;
}

export function findSourceModelDocuments(
  store: Store,
  ids: readonly string[],
): Promise<Pick<SourceModel, "id" | "document">[]> {
  return store.prisma.sourceModel.findMany({
    where: { id: among(ids) },
    select: { id: true, document: true },
  });
}

interface SourceModelFilter {
  sourceId?: string | null;
}

export async function listSourceModels(
  store: Store,
  filter: SourceModelFilter,
  page: PageRequest,
): Promise<SourceModelRow[]> {
  return (await store.prisma.sourceModel.findMany({ ...newestFirst(matching(filter), page), omit })).map(
    toRow,
  );
}

export function countSourceModels(store: Store, filter: SourceModelFilter): Promise<number> {
  return store.prisma.sourceModel.count({ where: matching(filter) });
}

function matching({ sourceId }: SourceModelFilter): Prisma.SourceModelWhereInput {
  return sourceId == null ? {} : { sources: { some: { sourceId: among([sourceId]) } } };
}

function toRow({ summary, ...model }: Omit<SourceModel, "document">): SourceModelRow {
  return { ...model, ...JSON.parse(summary) };
}

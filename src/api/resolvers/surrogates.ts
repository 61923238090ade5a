import { totalDegree } from "../../estimators/surrogates/pce/pce.ts";
import type { CompiledSurrogate, SurrogateData } from "../../estimators/surrogates/surrogate.ts";
import { float64ToBytes } from "../../formats/bytes/float64.ts";
import type { Lookup } from "../../formats/surrogate/lookUp.ts";
import {
  type Points,
  pointsFromBase64,
  pointsFromLists,
  pointsFromMw,
  toMwRows,
  toRows,
} from "../../formats/surrogate/points.ts";
import { assertWithin } from "../../inputs/checks/limits.ts";
import type { LoadedSurrogate } from "../../runs/surrogates/lookups.ts";
import { isAliasName, moveAlias } from "../../runs/surrogates/moveAlias.ts";
import { type AliasRow, countAliases, deleteAlias, listAliases } from "../../store/work/aliases.ts";
import { countSurrogates, listSurrogates, type SurrogateRow } from "../../store/work/surrogates.ts";
import { UserError } from "../../userError.ts";
import type { PceSurrogateResolvers, Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
import { BY_ID, connection } from "../graphql/connection.ts";
import type { Context } from "../graphql/context.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadAliasNames, loadRun, loadSurrogate } from "../graphql/loaders.ts";
import { withoutNulls } from "../graphql/withoutNulls.ts";

const toBase64 = (rows: Float64Array): string => float64ToBytes(rows).toString("base64");

const listedXi = (lists: number[][], { dimension }: CompiledSurrogate): Points =>
  pointsFromLists(lists, dimension);
const packedXi = (base64: string, { dimension }: CompiledSurrogate): Points =>
  pointsFromBase64(base64, dimension);

const surrogateFields = {
  study: ({ studyId }, _, context) => required(loadRun(context, studyId)),
  aliases: ({ id }, _, context) => loadAliasNames(context, id),
  evaluate: lookupField(listedXi, "evaluate", (costs) => Array.from(costs)),
  gradient: lookupField(listedXi, "gradient", toRows),
  extrapolates: lookupField(listedXi, "extrapolates", (flags) => Array.from(flags, Boolean)),
  evaluatePacked: lookupField(packedXi, "evaluate", toBase64),
  gradientPacked: lookupField(packedXi, "gradient", toBase64),
  extrapolatedPositions: lookupField(packedXi, "extrapolates", (flags) =>
    [...flags.keys()].filter((i) => flags[i]),
  ),
  evaluateMw: lookupField(pointsFromMw, "evaluate", (costs) => Array.from(costs)),
  gradientMw: lookupField(pointsFromMw, "gradient", (rows, count, { sources }) =>
    toMwRows(rows, count, sources),
  ),
  extrapolatesMw: lookupField(pointsFromMw, "extrapolates", (flags) => Array.from(flags, Boolean)),
} satisfies PceSurrogateResolvers;

export const surrogateResolvers: Resolvers = {
  Query: {
    surrogate: (_, { id }, { runtime }) => runtime.lookups.find(id),
    surrogates: (_, args, context) =>
      connection<SurrogateRow, string>(context, args, {
        name: "surrogates",
        ...BY_ID,
        fetch: (page) => listSurrogates(context.runtime.store, page),
        count: () => countSurrogates(context.runtime.store),
      }),
    surrogateAliases: (_, args, context) =>
      connection<AliasRow, string>(context, args, {
        name: "surrogateAliases",
        keyOf: ({ name }) => name,
        isKey: (key) => typeof key === "string" && isAliasName(key),
        fetch: (page) => listAliases(context.runtime.store, page),
        count: () => countAliases(context.runtime.store),
      }),
  },
  Mutation: {
    setSurrogateAlias: (_, { input }, { runtime }) => moveAlias(runtime.store, withoutNulls(input)),
    async deleteSurrogateAlias(_, { name }, { runtime }) {
      if (isAliasName(name) && (await deleteAlias(runtime.store, name))) return name;
      throw UserError.notFound("alias", name, "name");
    },
  },
  SurrogateAlias: {
    surrogate: ({ surrogateId }, _, context) => required(loadSurrogate(context, surrogateId)),
  },
  Surrogate: {
    __resolveType: ({ kind }) => (kind === "pce" ? "PceSurrogate" : "CutsSurrogate"),
  },
  PceSurrogate: {
    ...surrogateFields,
    order: dataField("pce", ({ terms }) =>
      terms.reduce((most, term) => Math.max(most, totalDegree(term)), 0),
    ),
    coefficients: dataField("pce", ({ coefficients }) => coefficients),
    multiIndices: dataField("pce", ({ terms, dimension }, context) => {
      chargeValues(context, terms.length * dimension, "multiIndices");
      return terms.map((term) => {
        const degrees = new Array<number>(dimension).fill(0);
        for (const [coordinate, degree] of term) degrees[coordinate] = degree;
        return degrees;
      });
    }),
  },
  CutsSurrogate: {
    ...surrogateFields,
    planeCount: dataField("cuts", ({ planes }) => planes.byHour.reduce((sum, hour) => sum + hour.length, 0)),
  },
};

/** Stays synchronous where it can: promises would cost a single lookup more than the lookup does. */
function lookupField<Input, Output>(
  read: (input: Input, surrogate: CompiledSurrogate) => Points,
  lookup: Lookup,
  write: (rows: Float64Array, count: number, surrogate: CompiledSurrogate) => Output,
): (surrogate: SurrogateRow, args: { points: Input }, context: Context) => Output | Promise<Output> {
  const resolve = (
    row: SurrogateRow,
    args: { points: Input },
    context: Context,
  ): Output | Promise<Output> => {
    const { lookups, limits } = context.runtime;
    if (!isLoaded(row)) return load(context, row).then((loaded) => resolve(loaded, args, context));
    const points = read(args.points, row.compiled);
    assertWithin(limits, "points", points.count, "The lookup has # points", "points");
    const listsGradients = lookup === "gradient" && typeof args.points !== "string";
    chargeValues(context, listsGradients ? points.values.length : points.count, "points");
    const rows = lookups.lookUp(row, lookup, points);
    return rows instanceof Promise
      ? rows.then((done) => write(done, points.count, row.compiled))
      : write(rows, points.count, row.compiled);
  };
  return resolve;
}

function dataField<Kind extends SurrogateData["kind"], Value>(
  _kind: Kind,
  read: (data: Extract<SurrogateData, { kind: Kind }>, context: Context) => Value,
): (surrogate: SurrogateRow, args: unknown, context: Context) => Promise<Value> {
  return async (row, _, context) =>
    read((await load(context, row)).data as Extract<SurrogateData, { kind: Kind }>, context);
}

function isLoaded(row: SurrogateRow): row is LoadedSurrogate {
  return "compiled" in row;
}

function load({ runtime }: Context, { id }: SurrogateRow): Promise<LoadedSurrogate> {
  return required(Promise.resolve(runtime.lookups.find(id)));
}

import type { Grid } from "../../dispatch/problem/grid.ts";
import { commonFolder } from "../../formats/bytes/fileTree.ts";
import { isoDate } from "../../formats/isoDate.ts";
import type { GridFormat } from "../../formats/system/gridFile.ts";
import { importGrid } from "../../inputs/grids/importGrid.ts";
import { countGrids, type GridRow, listGrids } from "../../store/catalogue/grids.ts";
import { deleteUnused } from "../../store/deletions.ts";
import { UserError } from "../../userError.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { BY_ID, type Connection, connection, isPosition, type PageArgs } from "../graphql/connection.ts";
import type { Context } from "../graphql/context.ts";
import { required } from "../graphql/defineLoader.ts";
import { loadGrid, loadGridContent, loadSeriesSpan } from "../graphql/loaders.ts";

export const gridResolvers: Resolvers = {
  Query: {
    grid: (_, { id }, context) => loadGrid(context, id),
    grids: (_, { filter, ...args }, context) =>
      connection<GridRow, string>(context, args, {
        name: "grids",
        ...BY_ID,
        fetch: (page) => listGrids(context.runtime.store, filter ?? {}, page),
        count: () => countGrids(context.runtime.store, filter ?? {}),
      }),
  },
  Mutation: {
    importGrid(_, { input: { name, file, files } }, { runtime }) {
      if (file && !files) return importGrid(runtime, name, { file });
      if (files && !file) return importGrid(runtime, name, { files, folder: commonFolder(files) });
      throw new UserError("Give exactly one of file and files", { field: "file" });
    },
    deleteGrid: (_, { id }, { runtime }) => deleteUnused(runtime.store, "grid", id),
  },
  Grid: {
    format: ({ format }) => format as GridFormat,
    async firstDate({ id }, _, context) {
      const span = await loadSeriesSpan(context, id);
      return span && isoDate(span.startMs);
    },
    async lastDate({ id }, _, context) {
      const span = await loadSeriesSpan(context, id);
      return span && isoDate(span.endMs - 1);
    },
    buses: (grid, args, context) => tableConnection(context, args, grid.id, "buses"),
    generators: (grid, args, context) => tableConnection(context, args, grid.id, "generators"),
    branches: (grid, args, context) => tableConnection(context, args, grid.id, "branches"),
  },
  Generator: {
    quickStart: ({ quickStart }) => quickStart ?? false,
    mustRun: ({ mustRun }) => mustRun ?? false,
    startUpCosts: ({ startUpCosts }) => startUpCosts ?? [],
    shutDownCost: ({ shutDownCost }) => shutDownCost ?? 0,
  },
  CostCurve: { __resolveType: ({ kind }) => (kind === "polynomial" ? "PolynomialCost" : "PiecewiseCost") },
};

type Table = "buses" | "generators" | "branches";
type Row<Name extends Table> = Grid[Name][number] & { number: number; position: number };

function tableConnection<Name extends Table>(
  context: Context,
  args: PageArgs,
  gridId: string,
  name: Name,
): Connection<Row<Name>> {
  const table = async (): Promise<Grid[Name][number][]> =>
    (await required(loadGridContent(context, gridId)))[name];
  return connection<Row<Name>, number>(context, args, {
    name,
    keyOf: (row) => row.position,
    isKey: isPosition,
    async fetch({ limit, after = -1 }): Promise<Row<Name>[]> {
      const start = after + 1;
      // A bus has a number of its own, which wins over its row's.
      return (await table())
        .slice(start, start + limit)
        .map((row, i) => ({ number: start + i + 1, position: start + i, ...row }));
    },
    count: async () => (await table()).length,
  });
}

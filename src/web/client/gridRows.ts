import { BranchesQuery, BusesQuery, GeneratorsQuery, type PagingFragment } from "../generated/operations.ts";
import { allNodes } from "./allNodes.ts";
import { type Operation, request } from "./request.ts";

type Rows<Node> = Operation<
  { grid: { page: { nodes: Node[]; pageInfo: PagingFragment } } | null },
  { id: string; after?: string | null }
>;

/** A whole table of a grid, in file order. Several panels ask for it, and a grid never changes, so the last is kept. */
function rowsOf<Node>(operation: Rows<Node>): (gridId: string) => Promise<Node[]> {
  let last: { id: string; rows: Promise<Node[]> } | undefined;
  return (id) => {
    if (last?.id !== id) {
      const rows = allNodes(async (after) => (await request(operation, { id, after })).grid?.page);
      rows.catch(() => (last = undefined));
      last = { id, rows };
    }
    return last.rows;
  };
}

export const loadBuses = rowsOf(BusesQuery);
export const loadGenerators = rowsOf(GeneratorsQuery);
export const loadBranches = rowsOf(BranchesQuery);

import { BranchesQuery, BusesQuery, GeneratorsQuery, type PagingFragment } from "../generated/operations.ts";
import { allNodes } from "./allNodes.ts";
import { type Operation, request } from "./request.ts";

type Rows<Node> = Operation<
  { grid: { page: { nodes: Node[]; pageInfo: PagingFragment } } | null },
  { id: string; after?: string | null }
>;

/** A whole table of a grid, in file order. */
function rowsOf<Node>(operation: Rows<Node>): (gridId: string) => Promise<Node[]> {
  return (id) => allNodes(async (after) => (await request(operation, { id, after })).grid?.page);
}

export const loadBuses = rowsOf(BusesQuery);
export const loadGenerators = rowsOf(GeneratorsQuery);
export const loadBranches = rowsOf(BranchesQuery);

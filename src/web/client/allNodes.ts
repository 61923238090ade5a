import type { PagingFragment } from "../generated/operations.ts";
import { type Operation, request } from "./request.ts";
import { type Query, useLoad } from "./useQuery.ts";

interface Page<Node> {
  nodes: Node[];
  pageInfo: PagingFragment;
}

/** Follows a list's cursors to its end. */
export async function allNodes<Node>(
  readPage: (after: string | null) => Promise<Page<Node> | undefined>,
): Promise<Node[]> {
  const nodes: Node[] = [];
  for (let after: string | null = null; ; ) {
    const page = await readPage(after);
    nodes.push(...(page?.nodes ?? []));
    if (!page?.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

export function useAllNodes<Node>(
  operation: Operation<{ page: Page<Node> }, { after?: string | null }>,
): Query<Node[]> {
  return useLoad(operation.text, (signal) =>
    allNodes(async (after) => (await request(operation, { after }, signal)).page),
  );
}

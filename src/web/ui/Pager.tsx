import type { VNode } from "preact";
import { count } from "../format/numbers.ts";
import type { PagingFragment } from "../generated/operations.ts";
import { hrefWith, navigate } from "../routing/route.ts";

export const PAGE_SIZE = 25;

interface Props {
  /** Cursors only lead forward, so the address keeps those of all the pages passed. */
  cursors: string[];
  page: { nodes: unknown[]; totalCount: number; pageInfo: PagingFragment };
  pending: boolean;
}

export function Pager({ cursors, page: { nodes, totalCount, pageInfo }, pending }: Props): VNode | null {
  if (cursors.length === 0 && !pageInfo.hasNextPage) return null;
  const skipped = cursors.length * PAGE_SIZE;
  const turnTo = (after: string[]): void => {
    if (!pending) navigate(hrefWith({ after }));
  };
  return (
    <nav class="row pager" aria-label="Pages">
      {nodes.length > 0 && `${count(skipped + 1)}–${count(skipped + nodes.length)} of ${count(totalCount)}`}
      <button type="button" disabled={cursors.length === 0} onClick={() => turnTo(cursors.slice(0, -1))}>
        Previous
      </button>
      <button
        type="button"
        disabled={!pageInfo.hasNextPage}
        onClick={() => turnTo([...cursors, pageInfo.endCursor ?? ""])}
      >
        Next
      </button>
    </nav>
  );
}

import type { ComponentChildren, VNode } from "preact";
import { count } from "../../format/numbers.ts";
import type { PagingFragment } from "../../generated/operations.ts";
import { currentRoute, hrefWith, navigate } from "../../routing/route.ts";
import { type Column, Table } from "../Table.tsx";

const PAGE_SIZE = 25;

/** The page of a list that an address stands for. Cursors only lead forward, so it keeps those of all the pages passed. */
export function pageIn(params: URLSearchParams): { first: number; after: string | undefined } {
  return { first: PAGE_SIZE, after: params.getAll("after").at(-1) };
}

interface Props<Row> {
  label: string;
  page: { nodes: Row[]; totalCount: number; pageInfo: PagingFragment };
  /** Whether `page` is still the one before. */
  pending: boolean;
  columns: Column<Row>[];
  /** What to say in place of a table with no rows. */
  children: ComponentChildren;
}

export function PagedTable<Row>({ label, page, pending, columns, children }: Props<Row>): VNode {
  const { nodes, totalCount, pageInfo } = page;
  const cursors = currentRoute().params.getAll("after");
  const skipped = cursors.length * PAGE_SIZE;
  const turnTo = (after: string[]): void => {
    if (!pending) navigate(hrefWith({ after }));
  };
  return (
    <>
      {nodes.length > 0 ? (
        <Table label={label} rows={nodes} columns={columns} />
      ) : (
        <p class="empty">{children}</p>
      )}
      {(cursors.length > 0 || pageInfo.hasNextPage) && (
        <nav class="row pager" aria-label="Pages">
          {nodes.length > 0 &&
            `${count(skipped + 1)}–${count(skipped + nodes.length)} of ${count(totalCount)}`}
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
      )}
    </>
  );
}

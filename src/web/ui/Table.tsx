import type { ComponentChildren, VNode } from "preact";

export interface Column<Row> {
  head: ComponentChildren;
  cell(row: Row): ComponentChildren;
  /** Numbers are set right; `name` may wrap; the rest stays on one line. */
  kind?: "number" | "name";
  /** Left out on a phone, so that the other columns fit whole. */
  minor?: boolean;
  sorted?: "ascending" | "descending";
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** Keeps the first column in sight while the others scroll. */
  keyed?: boolean;
}

const classOf = ({ kind = "", minor }: { kind?: string; minor?: boolean }): string =>
  minor ? `${kind} minor` : kind;

/** A table that scrolls within its own box, by keyboard too, where the page is narrow. */
export function Table<Row>({ label, rows, columns, keyed }: Props<Row>): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the focus
    <div class="scroller" tabIndex={0}>
      <table aria-label={label} class={keyed ? "keyed" : undefined}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" class={classOf(column)} aria-sort={column.sorted}>
                {column.head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map((column) => (
                <td class={classOf(column)}>{column.cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

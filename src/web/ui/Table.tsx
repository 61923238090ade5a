import type { ComponentChildren, VNode } from "preact";

export interface Column<Row> {
  head: ComponentChildren;
  cell(row: Row): ComponentChildren;
  /** Numbers are set right; `name` may wrap; the rest stays on one line. */
  kind?: "number" | "name";
  sorted?: "ascending" | "descending";
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** Keeps the first column in sight while the others scroll. */
  keyed?: boolean;
}

/** A table that scrolls within its own box, by keyboard too, where the page is narrow. */
export function Table<Row>({ label, rows, columns, keyed }: Props<Row>): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the focus
    <div class="scroller" tabIndex={0}>
      <table aria-label={label} class={keyed ? "keyed" : undefined}>
        <thead>
          <tr>
            {columns.map(({ head, kind, sorted }) => (
              <th scope="col" class={kind} aria-sort={sorted}>
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map(({ cell, kind }) => (
                <td class={kind}>{cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

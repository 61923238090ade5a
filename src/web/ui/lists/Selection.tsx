import type { VNode } from "preact";
import { href, navigate, replaceParams } from "../../routing/route.ts";
import type { Column } from "../Table.tsx";

/** Boxes to tick rows with. The address keeps the ids. */
export function selectionColumn(selected: string[]): Column<{ id: string; name: string }> {
  function toggle(id: string): void {
    const ids = selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id];
    replaceParams({ select: ids.join(",") });
  }
  return {
    head: <span class="unseen">Select</span>,
    cell: ({ id, name }) => (
      <input
        type="checkbox"
        aria-label={`Select ${name}`}
        checked={selected.includes(id)}
        onChange={() => toggle(id)}
      />
    ),
  };
}

/** `path` is the view that compares them. */
export function Selection({ ids, path }: { ids: string[]; path: string[] }): VNode {
  return (
    <>
      <small role="status">
        {ids.length < 2 ? "Select two or more; the first is the baseline" : `${ids.length} selected`}
      </small>
      {ids.length > 0 && (
        <button type="button" onClick={() => replaceParams({ select: null })}>
          Clear selection
        </button>
      )}
      <button
        type="button"
        class="primary"
        disabled={ids.length < 2}
        onClick={() => navigate(href(path, { ids: ids.join(",") }))}
      >
        Compare
      </button>
    </>
  );
}

import type { ComponentChildren, VNode } from "preact";
import type { Query } from "../client/useQuery.ts";
import { ErrorNote } from "./Notes.tsx";

interface Props<Data> {
  query: Query<Data>;
  children(data: Data): ComponentChildren;
}

/** A query's loading and error states. An answer to an earlier question is dimmed until the new one comes. */
export function Loaded<Data>({ query, children }: Props<Data>): VNode {
  const { data, error, pending, reload } = query;
  return (
    <div class="stack" aria-busy={pending && data !== undefined}>
      <ErrorNote error={error} retry={reload} />
      {data !== undefined && children(data)}
      {data === undefined && pending && (
        <p class="empty" role="status">
          Loading…
        </p>
      )}
    </div>
  );
}

import type { VNode } from "preact";
import { STATUSES } from "../format/labels.ts";
import { counted } from "../format/numbers.ts";
import type { StudyStatus } from "../generated/operations.ts";
import { href } from "../routing/route.ts";

/** A result with warnings never gets the plain badge of success. */
export function StatusBadge({ status, warnings = [] }: { status: StudyStatus; warnings?: string[] }): VNode {
  if (status === "SUCCEEDED" && warnings.length > 0) {
    return (
      <span class="badge warned" title={warnings.join("\n")}>
        ⚠ {counted(warnings.length, "warning")}
      </span>
    );
  }
  return <span class={`badge ${status.toLowerCase()}`}>{STATUSES[status]}</span>;
}

export function Tags({ tags }: { tags: string[] }): VNode {
  return (
    <>
      {tags.map((tag) => (
        <a key={tag} class="tag" href={href(["studies"], { tag })}>
          {tag}
        </a>
      ))}
    </>
  );
}

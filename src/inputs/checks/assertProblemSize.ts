import { assertName } from "./labels.ts";
import { assertWithin, type Limits } from "./limits.ts";

const COMPONENT_LISTS = ["profiles", "storage", "dcLines"] as const;

/** What a problem and a study file have in common. */
interface Sized extends Partial<Record<(typeof COMPONENT_LISTS)[number], { name?: string }[]>> {
  farms?: unknown[];
  sources?: unknown[];
  costSegments?: number;
}

/** The limits that need no grid and no table. */
export function assertProblemSize(limits: Limits, input: Sized): void {
  assertWithin(limits, "farms", input.farms?.length ?? 0, "The problem has # farms", "farms");
  assertWithin(limits, "sources", input.sources?.length ?? 0, "The problem has # sources", "sources");
  assertWithin(limits, "costSegments", input.costSegments ?? 0, "costSegments is #", "costSegments");
  for (const list of COMPONENT_LISTS) {
    assertWithin(limits, "components", input[list]?.length ?? 0, `${list} has # entries`, list);
    for (const [i, { name }] of (input[list] ?? []).entries())
      if (name !== undefined) assertName(name, `${list}[${i}].name`);
  }
}

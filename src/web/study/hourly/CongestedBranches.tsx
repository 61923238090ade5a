import type { VNode } from "preact";
import { branchLabel } from "../../format/labels.ts";
import { counted, fixed, significant, spans } from "../../format/numbers.ts";
import { Table } from "../../ui/Table.tsx";
import type { SolvedDay } from "./solveDay.ts";

const AT_LIMIT = 1 - 1e-6;

export function CongestedBranches({ day }: { day: SolvedDay }): VNode {
  const prices = new Map(day.buses.map((bus) => [bus.number, bus.prices]));
  const congested = day.branches
    .flatMap(({ limitMw, flowMw, ...branch }) => {
      if (limitMw === null) return [];
      const hours = [...flowMw.keys()].filter((hour) => Math.abs(flowMw[hour]) >= AT_LIMIT * limitMw);
      const [from, to] = [prices.get(branch.fromBus), prices.get(branch.toBus)];
      if (hours.length === 0 || !from || !to) return [];
      return {
        ...branch,
        limitMw,
        hours,
        gap: Math.max(...hours.map((hour) => Math.abs(to[hour] - from[hour]))),
      };
    })
    .sort((a, b) => b.gap - a.gap);
  return (
    <div class="stack tight tall-list">
      <h3>{counted(congested.length, "branch", "branches")} at the flow limit</h3>
      {congested.length > 0 && (
        <Table
          label="Branches at their flow limit"
          rows={congested}
          columns={[
            { head: "Branch (buses)", cell: (branch) => branchLabel(branch.number, branch) },
            { head: "Limit (MW)", kind: "number", cell: ({ limitMw }) => significant(limitMw, 5) },
            { head: "Price gap (per MWh)", kind: "number", cell: ({ gap }) => fixed(gap, 2) },
            { head: "In hours", kind: "name", cell: ({ hours }) => spans(hours) },
          ]}
        />
      )}
      {congested.length > 0 && <p class="note">The gap is the widest between its two ends in those hours.</p>}
    </div>
  );
}

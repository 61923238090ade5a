import type { Audit } from "./audit.ts";

/** Limits, and that some set of angles drives all the flows. Returns each bus's island, as the number of one of its buses. */
export function checkBranches(audit: Audit): Map<number, number> {
  const { grid } = audit.problem;
  const links = new Map([...audit.netMw.keys()].map((bus) => [bus, [] as Link[]]));
  for (const [row, branch] of grid.branches.entries()) {
    const { fromBus, toBus } = branch;
    const exists = branch.inService && links.has(fromBus) && links.has(toBus);
    const ratingMw = exists ? (branch.limitMw ?? Infinity) : 0;
    const degrees = audit.row("flowMw", row).map((flowMw, hour) => {
      audit.within(`the flow on branch ${row + 1}`, hour, flowMw, -ratingMw, ratingMw);
      audit.inject(fromBus, hour, -flowMw);
      audit.inject(toBus, hour, flowMw);
      return (
        ((flowMw * branch.reactancePu * branch.tapRatio) / grid.baseMva) * (180 / Math.PI) +
        branch.shiftDegrees
      );
    });
    if (!exists) continue;
    const [least, most] = [branch.minAngleDegrees ?? -Infinity, branch.maxAngleDegrees ?? Infinity];
    for (const [hour, angle] of degrees.entries())
      audit.within(`the angle across branch ${row + 1}`, hour, angle, least, most);
    links.get(fromBus)?.push({ row, to: toBus, dropDegrees: degrees });
    links.get(toBus)?.push({ row, to: fromBus, dropDegrees: degrees.map((angle) => -angle) });
  }
  return checkLoops(audit, links);
}

interface Link {
  row: number;
  to: number;
  dropDegrees: number[];
}

/** Walks each island, setting angles as it goes. A branch that closes a loop must agree with them. */
function checkLoops(audit: Audit, links: Map<number, Link[]>): Map<number, number> {
  const islands = new Map<number, number>();
  const angles = new Map<number, number[]>();
  const walked = new Set<number>();
  for (const first of links.keys()) {
    if (angles.has(first)) continue;
    angles.set(first, new Array(audit.hours).fill(0));
    const reached = [first];
    for (const bus of reached) {
      islands.set(bus, first);
      for (const { row, to, dropDegrees } of links.get(bus) ?? []) {
        if (walked.has(row)) continue;
        walked.add(row);
        const implied = (angles.get(bus) as number[]).map((angle, hour) => angle - dropDegrees[hour]);
        const known = angles.get(to);
        if (!known) {
          angles.set(to, implied);
          reached.push(to);
        }
        for (const [hour, angle] of (known ?? []).entries())
          audit.within(
            `the sum of angles around the loop of branch ${row + 1}`,
            hour,
            angle - implied[hour],
            0,
            0,
          );
      }
    }
  }
  return islands;
}

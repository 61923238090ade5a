import { isDeepStrictEqual } from "node:util";
import { percent } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import type { ComparedStudy } from "./compareStudies.ts";
import type { Finding } from "./inputDifferences.ts";

/** How the two commitments came about. */
export function choiceDifferences(a: ComparedStudy, b: ComparedStudy): Finding[] {
  const [before, after] = [describe(a), describe(b)];
  if (before !== after) return [["choose", `The commitment goes from ${before} to ${after}`]];
  const isSame = isDeepStrictEqual(a.task.choose, b.task.choose);
  return [["choose", !isSame && "The commitment is chosen with other pins, draws, start or limit of time"]];
}

function describe({ task: { choose }, problem }: ComparedStudy): string {
  if (!choose) return "given";
  const { objective, cover, gap, pins } = choose;
  return [
    problem.awaitsCommitment ? "not yet chosen" : "chosen",
    objective === "FORECAST" ? "for the forecast" : "for the expected cost",
    ...(cover === undefined ? [] : [`with a cover of ${cover}`]),
    ...(pins.length === 0 ? [] : [`with ${counted(pins.length, "pin")}`]),
    `to within ${percent(gap)}`,
  ].join(" ");
}

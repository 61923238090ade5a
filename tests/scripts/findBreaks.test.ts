import { expect, test } from "vitest";
import { findBreaks } from "../../scripts/checks/findBreaks.ts";

const PROMISED = `
  type Query { study(id: ID!, first: Int = 20, spec: Spec): Study }
  type Study { mean: Float! status: Status }
  enum Status { RUNNING DONE }
  input Spec { level: Int = 3 seed: Int }
  input Source { text: String }
`;

test("additions break nothing", () => {
  const current = PROMISED.replace("mean:", "cvar: Float mean:").replace("seed:", "order: Int seed:");
  expect(findBreaks(PROMISED, current)).toEqual([]);
});

test.each([
  ["mean: Float!", "average: Float!", "Study.mean was removed."],
  ["mean: Float!", "mean: Float", "Study.mean changed type from Float! to Float."],
  ["RUNNING", "", "RUNNING was removed from enum type Status."],
  ["seed: Int", "seed: Int order: Int!", "A required field order on input type Spec was added."],
  ["= 20", "= 50", "Query.study arg first has changed defaultValue from 20 to 50."],
  ["= 3", "= 4", "Spec.level changed its default from 3 to 4."],
  ["Source", "Source @oneOf", "Source now takes only one field."],
])("changing '%s' to '%s' is a break", (from, to, message) => {
  expect(findBreaks(PROMISED, PROMISED.replace(from, to))).toEqual([message]);
});

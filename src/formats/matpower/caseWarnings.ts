import type { Grid } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import type { CaseRow } from "./caseTable.ts";
import type { Variables } from "./expressionReader.ts";

/** Fields that change MATPOWER's own DC dispatch, and not this one. */
const unusedFields = new Map([
  ["dcline", "DC lines (mpc.dcline) are not modelled: no power flows over them."],
  ["branchdc", "DC branches (mpc.branchdc) are not modelled: no power flows over them."],
  ["storage", "Storage (mpc.storage) is not modelled."],
  ["reserves", "Reserve requirements (mpc.reserves) are not modelled."],
  ["if", "Interface flow limits (mpc.if) are not enforced."],
  ["softlims", "Soft limits (mpc.softlims) are not used: every limit is hard."],
  ["A", "Extra linear constraints (mpc.A) are not enforced."],
  ["N", "Extra costs (mpc.N) are not counted."],
]);

/** What the case lacks, or has and the dispatch leaves unused, where that bears on the cost. */
export function caseWarnings(grid: Grid, fields: Variables, costRows: CaseRow[]): string[] {
  const branches = grid.branches.filter(({ inService }) => inService);
  const units = grid.generators.filter(({ inService }) => inService);
  const unlimited = branches.filter(({ limitMw }) => limitMw === null).length;
  const unramped = units.filter(({ rampMwPerHour }) => rampMwPerHour === null).length;
  const isolated = grid.buses.filter(({ type, demandMw }) => type === 4 && demandMw !== 0);
  const startUps = costRows.some(
    ({ values }, i) => grid.generators[i]?.inService && (values[1] > 0 || values[2] > 0),
  );
  const present = new Set(
    [...fields]
      .filter(
        ([, value]) =>
          value instanceof UserError ||
          typeof value === "string" ||
          Array.isArray(value) ||
          value.data.length > 0,
      )
      .map(([name]) => name.split(".")[0]),
  );
  return [
    unlimited > 0 &&
      (unlimited === branches.length
        ? "No line limits: RATE_A is 0 or Inf on every branch, so no flow is limited."
        : `No line limit (RATE_A) on ${unlimited} of ${branches.length} branches in service.`),
    unramped > 0 &&
      (unramped === units.length
        ? "No ramp limits: RAMP_AGC, RAMP_10 and RAMP_30 are absent or 0, so ramps are free unless the problem sets them."
        : `No ramp limit on ${unramped} of ${units.length} generators in service.`),
    units.length === 0 && "No generator is in service.",
    isolated.length > 0 &&
      `The load at isolated buses (type 4) is left out: bus ${isolated[0].number}${isolated.length > 1 ? ` and ${isolated.length - 1} more` : ""}.`,
    startUps && "Start-up and shut-down costs are not counted: the commitment is fixed.",
    costRows.length > grid.generators.length && "The reactive-power rows of mpc.gencost are not used.",
    ...[...unusedFields].map(([name, warning]) => present.has(name) && warning),
  ].filter((warning) => warning !== false);
}

import type { Grid } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import type { CaseRow } from "./caseTable.ts";
import type { Value, Variables } from "./expressionReader.ts";

/** Fields that change MATPOWER's own DC dispatch, and not this one. */
const unusedFields = new Map([
  ["dclinecost", "The costs of DC lines (mpc.dclinecost) are not counted."],
  ["branchdc", "DC branches (mpc.branchdc) are not modelled: no power flows over them."],
  ["storage", "Storage (mpc.storage) is not read: give it as the problem's storage."],
  ["reserves", "Reserve requirements (mpc.reserves) are not read: give them as the problem's reserveMw."],
  ["if", "Interface flow limits (mpc.if) are not enforced."],
  ["softlims", "Soft limits (mpc.softlims) are not used: every limit is hard."],
  ["A", "Extra linear constraints (mpc.A) are not enforced."],
  ["N", "Extra costs (mpc.N) are not counted."],
]);

/** Fields that are read, or that hold labels, places or the results of a solve. Any other gets a warning. */
const HARMLESS_FIELDS = new Set(
  `version baseMVA bus gen branch gencost dcline switch areas bus_coords bus_geo
   success f et iterations order x om mu var lin nln nle nli qdc cost raw`.split(/\s+/),
);

export function isSwitchingCost(value: number): boolean {
  return value >= 0 && value <= 1e12;
}

/** What the case lacks, or has and the dispatch leaves unused, where that bears on the cost. */
export function caseWarnings(
  grid: Grid,
  fields: Variables,
  generatorRows: CaseRow[],
  costRows: CaseRow[],
): string[] {
  const branches = grid.branches.filter(({ inService }) => inService);
  const units = grid.generators.filter(({ inService }) => inService);
  const unlimited = branches.filter(({ limitMw }) => limitMw === null).length;
  const unramped = units.filter(({ rampMwPerHour }) => rampMwPerHour === null).length;
  const isolated = grid.buses.filter(({ type, demandMw }) => type === 4 && demandMw !== 0);
  const inService = (_: CaseRow, i: number): boolean => grid.generators[i]?.inService;
  const oddStarts = costRows
    .filter(inService)
    .filter(({ values }) => !values.subarray(1, 3).every(isSwitchingCost));
  const twoRamps = generatorRows.filter(inService).filter(({ values }) => {
    const [perMinute, perTenMinutes, perHalfHour] = values.subarray(16, 19);
    return [60 * perMinute, 6 * perTenMinutes].some(
      (mw) => mw > 0 && perHalfHour > 0 && Math.abs(mw / (2 * perHalfHour) - 1) > 0.01,
    );
  });
  const present = new Set(
    [...fields].filter(([name, value]) => holdsData(name, value)).map(([name]) => name.split(".")[0]),
  );
  const unknown = [...present].filter(
    (name) => !unusedFields.has(name) && !HARMLESS_FIELDS.has(name) && !/(?:name|type|fuel)s?$/.test(name),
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
    twoRamps.length > 0 &&
      `RAMP_AGC or RAMP_10 disagrees with RAMP_30 on ${twoRamps.length} of ${units.length} generators in service. The first of them that is not 0 sets the ramp here, while MOST takes RAMP_30.`,
    oddStarts.length > 0 &&
      `A start-up or shut-down cost that is negative or not a number is taken as 0, on ${oddStarts.length} of ${units.length} generators in service.`,
    grid.dcLines !== undefined && "DC lines (mpc.dcline) carry power only in a problem that sets useDcLines.",
    costRows.length > grid.generators.length && "The reactive-power rows of mpc.gencost are not used.",
    ...[...unusedFields].map(([name, warning]) => present.has(name) && warning),
    unknown.length > 0 &&
      `These fields are not used, and may bear on the answer: ${unknown
        .slice(0, 20)
        .map((name) => `mpc.${name.slice(0, 60)}`)
        .join(", ")}.`,
  ].filter((warning) => warning !== false);
}

/** Text is a label, unless its field is known to matter. A field that could not be worked out may hold anything. */
function holdsData(name: string, value: Value | UserError): boolean {
  if (typeof value === "string" || Array.isArray(value)) return unusedFields.has(name);
  return value instanceof UserError || value.data.length > 0;
}

import { UserError } from "../../../userError.ts";
import { excerpt } from "../../bytes/fileError.ts";
import { counted } from "../../text/phrases.ts";
import { dayMs, dayStartMs, hourMs, zoneOffset } from "../../timeZone.ts";
import { ambiguity } from "../cells/ambiguity.ts";
import type { IssueRule, SeriesOptions } from "../cells/options.ts";
import type { Column } from "../layout/openTable.ts";
import type { Rows } from "../layout/readRows.ts";

export interface Issues {
  column: Column;
  /** When each row was issued, and an instant within its interval. */
  issuedMs: Float64Array;
  withinMs: Float64Array;
}

const maxLeadHours = 8784;

export function assertIssueOptions(
  { issue, issueLeadHours: lead }: SeriesOptions,
  column: Column | undefined,
): void {
  if (!column && (issue || lead !== undefined))
    throw UserError.about("issueColumn", "is needed, as no column is named as a time of issue.");
  if (lead === undefined) return;
  if (!(lead >= 0 && lead <= maxLeadHours))
    throw UserError.about("issueLeadHours", `must be from 0 to ${maxLeadHours}, not ${lead}.`);
  if (issue && issue !== "BEFORE_DAY")
    throw UserError.about("issueLeadHours", `does not go with issue ${issue}.`);
}

/**
 * Leaves one issue for each time of each series. By default it is the last that was known before the time's day began
 * at the site: a later one would flatter the forecast with what no day-ahead decision could use.
 */
export function chooseIssues(
  rows: Rows,
  orders: Uint32Array[],
  issues: Issues,
  options: SeriesOptions,
  warnings: string[],
): void {
  const { issuedMs, withinMs } = issues;
  const { siteTimeZone = "UTC", issueLeadHours } = options;
  const label = excerpt(issues.column.label);
  const kept = orders.map((order) => order.filter((row) => !rows.dropped[row]));
  // Measurements are published after the fact, and their last revision is their best.
  const isForecast = kept.some((order) => order.some((row) => issuedMs[row] < withinMs[row] - hourMs));
  const rule: IssueRule =
    options.issue ?? (isForecast || issueLeadHours !== undefined ? "BEFORE_DAY" : "LAST");
  const offset = zoneOffset(siteTimeZone);
  const deadlineMs = (ms: number): number =>
    dayStartMs(Math.floor((ms + offset(ms)) / dayMs) * dayMs, offset) -
    Math.max(1, (issueLeadHours ?? 0) * hourMs);
  let [times, unserved] = [0, 0];
  for (const order of kept) {
    for (let from = 0, to = 1; from < order.length; from = to++, times++) {
      const ms = withinMs[order[from]];
      while (to < order.length && withinMs[order[to]] === ms) to++;
      const group = order.subarray(from, to);
      const latestMs = rule === "BEFORE_DAY" ? deadlineMs(ms) : Number.POSITIVE_INFINITY;
      const known = Array.from(group, (row) => issuedMs[row]).filter((issued) => issued <= latestMs);
      if (known.length === 0 && rule !== "BEFORE_DAY") continue;
      if (known.length === 0) unserved++;
      const chosenMs = known.reduce((a, b) => (rule === "FIRST" ? Math.min(a, b) : Math.max(a, b)), known[0]);
      for (const row of group) if (issuedMs[row] !== chosenMs) rows.dropped[row] = "OTHER_ISSUE";
    }
  }
  const when = `${issueLeadHours ? `at least ${counted(issueLeadHours, "hour")} ` : ""}before its day began in ${siteTimeZone}`;
  if (unserved === times)
    throw ambiguity(
      `By ${label}, no forecast was issued ${when}. Check siteTimeZone, or to take a later one`,
      "issue",
      ["FIRST", "LAST"],
    );
  warnings.push(
    `Each time has the ${rule === "FIRST" ? "first" : "last"} issue by ${label}${rule === "BEFORE_DAY" ? ` that was known ${when}` : ""}. To change that, set issue.`,
  );
  if (unserved > 0) warnings.push(`Left out ${counted(unserved, "time")} with no issue that early.`);
}

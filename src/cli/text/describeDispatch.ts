import { money, percent } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import { mean } from "../../numerics/statistics/sampleMoments.ts";

export interface DispatchReport {
  days: number;
  exact: boolean;
  systemPrice: { mean: number[] };
  dearestBuses: {
    bus: number;
    name: string | null;
    meanPrice: number;
    price: Record<"mean" | "error", number[]>;
  }[];
  congestedBranchCount: number;
  congestedBranches: {
    branch: number;
    name: string | null;
    fromBus: number;
    toBus: number;
    anyHourProbability: { value: number };
    congestedHours: number;
  }[];
}

export const DISPATCH_FIELDS = `days exact systemPrice { mean }
  dearestBuses(first: 1) { bus name meanPrice price { mean error } } congestedBranchCount
  congestedBranches(first: 2) { branch name fromBus toBus anyHourProbability { value } congestedHours }`;

/** Rows of a study's report: the dearest prices and the likeliest congestion. */
export function describeDispatch(report: DispatchReport | null): string[][] {
  if (!report) return [];
  const { days, exact, systemPrice, dearestBuses, congestedBranches, congestedBranchCount } = report;
  const [{ bus, name, meanPrice, price }] = dearestBuses;
  const peak = price.mean.indexOf(Math.max(...price.mean));
  const overall = mean(systemPrice.mean);
  const branches = congestedBranches.map(
    (each) =>
      `${each.name ?? `branch ${each.branch}`} (${each.fromBus} to ${each.toBus}) on ${percent(each.anyHourProbability.value)} of days`,
  );
  const more = congestedBranchCount - branches.length;
  const none = exact ? "none" : `not seen in ${counted(days, "day")}`;
  return [
    [
      "Mean price",
      `${money(overall)} a MWh; dearest at bus ${bus}${name ? ` (${name})` : ""}: ${money(meanPrice)}, ` +
        `and ${money(price.mean[peak])}${exact ? "" : ` ± ${money(price.error[peak])}`} in hour ${peak}`,
    ],
    ["Congestion", (branches.join(", ") || none) + (more > 0 ? `, and ${more} more` : "")],
  ];
}

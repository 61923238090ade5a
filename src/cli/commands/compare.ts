import { count, money, percent, rounded, signedMoney, signedRounded } from "../../formats/text/numbers.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { describeInterval } from "../text/describeStudy.ts";
import { printable } from "../text/printable.ts";
import { STUDY_FIELDS, type StudyReport } from "../text/studyReport.ts";
import { table } from "../text/table.ts";

interface Difference
  extends Record<
    `${"expectedCost" | "startUpCost" | "totalCost" | "standardDeviation" | "quantile95" | "cvar95"}Difference`,
    number | null
  > {
  study: StudyReport;
  inputDifferences: { description: string }[];
  expectedCostDifferenceError: number | null;
  significant: boolean | null;
  totalCostSignificant: boolean | null;
  startsDifference: number | null;
  paired: boolean | null;
  lossOfLoadProbabilityDifference: number | null;
  energyNotServedDifferenceMwh: number | null;
  curtailmentDifferenceMwh: number | null;
  sobolShifts: { farm: string; baseline: number | null; study: number | null; difference: number }[] | null;
}

const QUERY = `query ($ids: [ID!]!) {
  comparison: compareStudies(ids: $ids) {
    baseline { ...Report }
    others {
      study { ...Report }
      inputDifferences { field description }
      expectedCostDifference expectedCostDifferenceError significant paired standardDeviationDifference
      startsDifference startUpCostDifference totalCostDifference totalCostSignificant
      quantile95Difference: quantileDifference(p: 0.95) cvar95Difference: cvarDifference(p: 0.95)
      lossOfLoadProbabilityDifference energyNotServedDifferenceMwh curtailmentDifferenceMwh
      sobolShifts { farm baseline study difference }
    }
  }
}
fragment Report on Study { ${STUDY_FIELDS} }`;

export function compare(ids: string[], options: ClientOptions): Promise<void> {
  return withClient(options, { work: false }, async (client) => {
    const { comparison } = await client<{ comparison: { baseline: StudyReport; others: Difference[] } }>(
      QUERY,
      { ids },
    );
    const text = (): string =>
      comparison.others.map((other) => describe(comparison.baseline, other)).join("\n\n");
    console.log(options.json ? JSON.stringify(comparison, null, 2) : text());
  });
}

function describe(baseline: StudyReport, other: Difference): string {
  const { study } = other;
  const row = (label: string, show: (study: StudyReport) => string, difference: string): string[] => [
    label,
    show(baseline),
    show(study),
    difference,
  ];
  const risk =
    (
      figure: "lossOfLoadProbability" | "energyNotServedMwh" | "curtailmentMwh",
      show: (value: number) => string,
    ) =>
    ({ risk }: StudyReport): string =>
      risk ? describeInterval(risk.day[figure], show, risk.samples) : "-";
  const rows = [
    row("", ({ name }) => name, "Difference"),
    row("Expected cost", (each) => money(each.expectedCost), signedMoney(other.expectedCostDifference)),
    row("  ±", (each) => money(each.expectedCostError), money(other.expectedCostDifferenceError)),
    ...(hasStarts(baseline, study)
      ? [
          row("Starts", (each) => count(each.commitment?.starts), signedRounded(other.startsDifference)),
          row(
            "Start-up cost",
            (each) => money(each.commitment?.startUpCost),
            signedMoney(other.startUpCostDifference),
          ),
          row("Total cost", (each) => money(each.totalCost), signedMoney(other.totalCostDifference)),
        ]
      : []),
    row(
      "Standard deviation",
      (each) => money(each.standardDeviation),
      signedMoney(other.standardDeviationDifference),
    ),
    row("95% quantile", (each) => money(each.quantile95), signedMoney(other.quantile95Difference)),
    row("95% CVaR", (each) => money(each.cvar95), signedMoney(other.cvar95Difference)),
    row(
      "Loss-of-load probability",
      risk("lossOfLoadProbability", rounded),
      signedRounded(other.lossOfLoadProbabilityDifference),
    ),
    row(
      "Energy not served, MWh",
      risk("energyNotServedMwh", rounded),
      signedRounded(other.energyNotServedDifferenceMwh),
    ),
    row("Curtailment, MWh", risk("curtailmentMwh", rounded), signedRounded(other.curtailmentDifferenceMwh)),
    ...(other.sobolShifts ?? []).map((shift) => [
      `Sobol: ${shift.farm}`,
      percent(shift.baseline),
      percent(shift.study),
      `${signedRounded(100 * shift.difference)} points`,
    ]),
  ];
  const inputs = other.inputDifferences.map(({ description }) => `  ${description}`);
  const warnings = [baseline, study].flatMap(({ name, warnings }) =>
    warnings.map((text) => `Warning on ${name}: ${text}`),
  );
  const notes = [
    verdict(baseline, other),
    inputs.length > 0 ? "Inputs that differ:" : "The inputs are the same.",
    ...inputs,
    ...warnings,
  ];
  return [table(rows, [1, 2, 3]), ...notes.map(printable)].join("\n");
}

function hasStarts(...studies: StudyReport[]): boolean {
  return studies.some(({ commitment }) => commitment && commitment.starts + commitment.stops > 0);
}

function verdict(baseline: StudyReport, other: Difference): string {
  const { study, paired } = other;
  const [cost, significant] = hasStarts(baseline, study)
    ? ["total", other.totalCostSignificant]
    : ["expected", other.significant];
  const unfinished = [baseline, study].find(({ status }) => status !== "SUCCEEDED");
  if (unfinished) return `${unfinished.name} is ${unfinished.status}, so there are no results to compare.`;
  return `The difference in ${cost} cost is ${significant ? "larger than" : "within"} its ${paired ? "paired " : ""}error.`;
}

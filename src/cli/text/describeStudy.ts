import { count, money, percent, rounded } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import { describeChoice } from "./describeChoice.ts";
import { describeDispatch } from "./describeDispatch.ts";
import { printable } from "./printable.ts";
import type { Interval, StudyReport } from "./studyReport.ts";
import { table } from "./table.ts";

const MOST_SHARES = 12;
/** Shares that add up to more than this would be taken for a fault. */
const OVERLAPPING_SUM = 1.1;

/** A finished study in a screenful of text. */
export function describeStudy(study: StudyReport): string {
  const { problem, solves, risk, sobol, surrogate, commitment, costSplit } = study;
  const title = printable(`${study.name}: ${study.method.description}`);
  if (!risk || !sobol || !surrogate || !commitment)
    return `${title}\n${study.status} ${printable(study.error ?? "")}`;
  const shares = sobol.bySource
    .map(({ total }, row) => ({ total, name: problem.sourceNames[row] }))
    .filter(({ total }, _, all) => all.filter((other) => other.total > total).length < MOST_SHARES)
    .slice(0, MOST_SHARES)
    .map(({ name, total }) => `${name} ${percent(total)}`);
  const more = sobol.bySource.length - shares.length;
  const overlap =
    sobol.bySource.reduce((sum, { total }) => sum + total, 0) > OVERLAPPING_SUM ? " (they overlap)" : "";
  const energy = (label: string, mwh: Interval | null): string[][] =>
    mwh ? [[label, describeInterval(mwh, (value) => `${rounded(value)} MWh`, risk.samples)]] : [];
  const rows = [
    ["Expected cost", `${money(study.expectedCost)} ± ${money(study.expectedCostError)}`],
    ...(costSplit?.penalties ? [["  of which penalties", money(costSplit.penalties)]] : []),
    ...(commitment.starts + commitment.stops > 0
      ? [
          [
            "Start-up cost",
            `${money(commitment.startUpCost)} for ${counted(commitment.starts, "start")} and ${counted(commitment.stops, "stop")}`,
          ],
          ["Total cost", money(study.totalCost)],
        ]
      : []),
    ...describeChoice(study),
    ["Standard deviation", withError(study.standardDeviation, study.standardDeviationError)],
    ["95% quantile", withError(study.quantile95, study.quantile95Error)],
    ["95% CVaR", withError(study.cvar95, study.cvar95Error)],
    ["Loss of load", describeInterval(risk.day.lossOfLoadProbability, percent, risk.samples)],
    ...energy("Curtailment", risk.day.curtailmentMwh),
    ...energy("Surplus", risk.day.surplusMwh),
    ...energy("Reserve shortfall", risk.day.reserveShortfallMwh),
    ...describeDispatch(study.dispatchStatistics),
    ...(shares.length === 0 && problem.sourceNames.length > 0
      ? []
      : [
          [
            "Total Sobol indices",
            (shares.join(", ") || "no farms") + (more > 0 ? `, and ${more} smaller` : "") + overlap,
          ],
        ]),
    ["Surrogate error", `${percent(surrogate.validationError)} of the expected cost (RMS)`],
    [
      "Solves",
      `${count(solves.design)} design + ${count(solves.validation)} validation: ${count(solves.solved)} solved, ${count(solves.cached)} cached`,
    ],
    [
      "Problem",
      `${problem.grid.name}, ${problem.hours} hours${study.operatingDate ? ` from ${study.operatingDate}` : ""}, ${problem.dimension} dimensions`,
    ],
    ["Study", study.id],
    ["Surrogate", surrogate.id],
  ];
  const warnings = [
    ...study.warnings.map((text) => `Warning: ${text}`),
    ...(commitment.saving?.baseline.warnings ?? [])
      .filter((text) => !study.warnings.includes(text))
      .map((text) => `Warning, of the study for the forecast: ${text}`),
    ...problem.grid.warnings.map((text) => `Grid file: ${text}`),
  ];
  return [title, table(rows), ...warnings.map(printable)].join("\n");
}

function withError(cost: number | null, error: number | null): string {
  return error ? `${money(cost)} ± ${money(error)}` : money(cost);
}

export function describeInterval(
  { value, lower, upper }: Interval,
  show: (value: number) => string,
  samples: number,
): string {
  if (upper === 0) return "none";
  if (value === 0)
    return `not seen in ${count(samples)} samples${upper === null ? "" : ` (below ${show(upper)})`}`;
  return lower === upper
    ? show(value)
    : `${show(value)} (${show(lower)} to ${upper === null ? "unknown" : show(upper)})`;
}

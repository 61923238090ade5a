import { count } from "../../formats/text/numbers.ts";
import { UserError } from "../../userError.ts";

/** Each limit's setting and default. */
export const LIMITS = {
  uploadBytes: { setting: "WINDFALL_MAX_UPLOAD_BYTES", byDefault: 128 * 2 ** 20 },
  uploadFiles: { setting: "WINDFALL_MAX_UPLOAD_FILES", byDefault: 2000 },
  requestValues: { setting: "WINDFALL_MAX_REQUEST_VALUES", byDefault: 1_000_000 },
  buses: { setting: "WINDFALL_MAX_BUSES", byDefault: 30_000 },
  hours: { setting: "WINDFALL_MAX_HOURS", byDefault: 168 },
  farms: { setting: "WINDFALL_MAX_FARMS", byDefault: 100 },
  components: { setting: "WINDFALL_MAX_COMPONENTS", byDefault: 10_000 },
  sources: { setting: "WINDFALL_MAX_SOURCES", byDefault: 200 },
  historyDays: { setting: "WINDFALL_MAX_HISTORY_DAYS", byDefault: 7500 },
  scenarioValues: { setting: "WINDFALL_MAX_SCENARIO_VALUES", byDefault: 5_000_000 },
  costSegments: { setting: "WINDFALL_MAX_COST_SEGMENTS", byDefault: 1000 },
  dimension: { setting: "WINDFALL_MAX_DIMENSION", byDefault: 512 },
  pceTerms: { setting: "WINDFALL_MAX_PCE_TERMS", byDefault: 100_000 },
  solves: { setting: "WINDFALL_MAX_SOLVES", byDefault: 1_000_000 },
  choiceSeconds: { setting: "WINDFALL_MAX_CHOICE_SECONDS", byDefault: 86_400 },
  choiceScenarios: { setting: "WINDFALL_MAX_CHOICE_SCENARIOS", byDefault: 20_000 },
  choiceColumns: { setting: "WINDFALL_MAX_CHOICE_COLUMNS", byDefault: 1_000_000 },
  choiceValues: { setting: "WINDFALL_MAX_CHOICE_VALUES", byDefault: 100_000_000 },
  backtestDays: { setting: "WINDFALL_MAX_BACKTEST_DAYS", byDefault: 1100 },
  queuedBacktests: { setting: "WINDFALL_MAX_QUEUED_BACKTESTS", byDefault: 50 },
  queuedStudies: { setting: "WINDFALL_MAX_QUEUED_STUDIES", byDefault: 1000 },
  points: { setting: "WINDFALL_MAX_POINTS", byDefault: 100_000 },
  pageSize: { setting: "WINDFALL_MAX_PAGE_SIZE", byDefault: 10_000 },
  queryDepth: { setting: "WINDFALL_MAX_QUERY_DEPTH", byDefault: 20 },
  queryAliases: { setting: "WINDFALL_MAX_QUERY_ALIASES", byDefault: 200 },
  queryFields: { setting: "WINDFALL_MAX_QUERY_FIELDS", byDefault: 1000 },
  queryCost: { setting: "WINDFALL_MAX_QUERY_COST", byDefault: 500_000 },
  requestsPerSecond: { setting: "WINDFALL_MAX_REQUESTS_PER_SECOND", byDefault: 20_000 },
} as const;

export type Limits = Record<keyof typeof LIMITS, number>;

/** `asked` says in words what was asked for, such as "The grid has 40,000 buses". */
export function limitError(limits: Limits, name: keyof Limits, asked: string, field?: string): UserError {
  return new UserError(`${asked}; the limit is ${count(limits[name])} (${LIMITS[name].setting})`, {
    code: "LIMIT_EXCEEDED",
    field,
  });
}

/** `asked` has `#` where the count goes. */
export function assertWithin(
  limits: Limits,
  name: keyof Limits,
  amount: number,
  asked: string,
  field?: string,
): void {
  if (amount > limits[name]) throw limitError(limits, name, asked.replace("#", count(amount)), field);
}

import type { ComparedDay, DaysCompared } from "../../runs/backtest/compareBacktests.ts";
import type { BacktestDay } from "../../runs/backtest/summariseBacktest.ts";
import type { Settlement } from "../../runs/settlement/settlement.ts";
import type { BacktestRow } from "../../store/backtests/backtests.ts";
import type { Connection } from "../graphql/connection.ts";

export type SettlementParent = Settlement;
export type BacktestParent = BacktestRow;
export type BacktestDayParent = BacktestDay;
export type BacktestComparisonParent = DaysCompared & Record<"a" | "b", BacktestRow>;
export type ComparedDayParent = ComparedDay;
export type BacktestConnectionParent = Connection<BacktestParent>;

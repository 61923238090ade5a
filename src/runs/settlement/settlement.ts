import type { DayState } from "../../inputs/day/dayState.ts";
import { findSettlements } from "../../store/backtests/settlements.ts";
import type { Store } from "../../store/connection/store.ts";

/** What some hours of a day really cost. */
export interface Outturn {
  actualCost: number;
  startUpCost: number;
  totalCost: number;
  penaltyCost: number;
  shedMwh: number;
  surplusMwh: number;
  reserveShortfallMwh: number;
  curtailedMwh: number;
}

/** The central bands of the cost that a settlement keeps. */
export const COST_BANDS = [
  { level: 0.5, lowerP: 0.25, upperP: 0.75 },
  { level: 0.8, lowerP: 0.1, upperP: 0.9 },
  { level: 0.9, lowerP: 0.05, upperP: 0.95 },
];

/** It is stored, so fields may be added but never renamed. */
export interface SettlementDocument extends Outturn {
  /** Only for a horizon that runs into the next date: its first 24 hours. */
  ownDate?: Outturn;
  expectedCost: number;
  bands: { level: number; lower: number; upper: number }[];
  rank: number;
  /** Whether the choice of its commitment ran out of time, so that another machine may give another. */
  timedOut: boolean;
  costByHour: number[];
  shedMw: number[];
  actuals: { name: string; mw: number[] }[];
  endState: DayState;
  warnings: string[];
}

export interface Settlement extends SettlementDocument {
  /** Its study's. */
  id: string;
  settledAt: Date;
}

export async function readSettlements(store: Store, studyIds: readonly string[]): Promise<Settlement[]> {
  const rows = await findSettlements(store, studyIds);
  return rows.map(({ studyId, document, settledAt }) => ({
    ...JSON.parse(document),
    id: studyId,
    settledAt,
  }));
}

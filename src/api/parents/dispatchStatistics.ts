import type {
  BranchFlows,
  BusPrices,
  NamedStatistics,
  PriceBand,
  SourceCurtailment,
  UnitOutput,
} from "../../runs/prices/statisticsView.ts";

export type DispatchStatisticsParent = NamedStatistics;
export type PriceBandParent = PriceBand;
export type BusPricesParent = BusPrices;
export type BranchFlowsParent = BranchFlows;
export type UnitOutputParent = UnitOutput;
export type SourceCurtailmentParent = SourceCurtailment;

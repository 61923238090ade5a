import { money } from "../../formats/text/numbers.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { table } from "../text/table.ts";
import { SETTLEMENT_FIELDS, type SettlementReport } from "./backtestReport.ts";
import { describeRank, describeWarnings } from "./describeBacktest.ts";

interface SettledStudy {
  expectedCost: number;
  settlement: SettlementReport & { warnings: string[] };
}

const MUTATION = `mutation ($studyId: ID!) { study: settleStudy(input: { studyId: $studyId }) {
  id name operatingDate expectedCost settlement { ${SETTLEMENT_FIELDS} warnings }
} }`;

export function settle(studyId: string, options: ClientOptions): Promise<void> {
  return withClient(options, { work: false }, async (client) => {
    const { study } = await client<{ study: SettledStudy }>(MUTATION, { studyId });
    if (options.json) return console.log(JSON.stringify(study, null, 2));
    const { actualCost, penaltyCost, totalCost, shedMwh, rank, warnings } = study.settlement;
    const rows = [
      ["Expected cost", money(study.expectedCost)],
      ["Actual cost", money(actualCost)],
      ["  penalties", money(penaltyCost)],
      ["With starts", money(totalCost)],
      ["Load shed, MWh", shedMwh.toFixed(1)],
      ["Chance of a lower cost", describeRank(rank)],
    ];
    console.log([table(rows, [1]), describeWarnings(warnings)].filter(Boolean).join("\n\n"));
  });
}

import { readSettlements } from "../../../runs/settlement/settlement.ts";
import { settleStudy } from "../../../runs/settlement/settleStudy.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { defineRowLoader } from "../../graphql/defineLoader.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const loadSettlement = defineRowLoader(readSettlements);

export const settlementResolvers: Resolvers = {
  Mutation: { settleStudy: (_, { input }, { runtime }) => settleStudy(runtime, withoutNulls(input)) },
  Study: { settlement: ({ id }, _, context) => loadSettlement(context, id) },
};

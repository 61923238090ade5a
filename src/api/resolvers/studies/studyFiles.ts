import { drawStudyFileScenarios, startStudyFile } from "../../../runs/study/startStudyFile.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const studyFileResolvers: Resolvers = {
  Mutation: {
    startStudyFile: (_, { input }, { runtime }) => startStudyFile(runtime, withoutNulls(input)),
    drawScenarios: (_, { input, count, seed }, { runtime }) =>
      drawStudyFileScenarios(runtime, withoutNulls(input), { count, seed: seed ?? 1 }),
  },
};

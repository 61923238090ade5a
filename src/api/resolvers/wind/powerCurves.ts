import { assertUpload } from "../../../inputs/checks/assertUpload.ts";
import {
  adoptFittedCurve,
  fitSiteScatter,
  importPowerCurve,
  sampleSiteScatter,
} from "../../../inputs/wind/powerCurves.ts";
import { compilePowerCurve } from "../../../uncertainty/wind/power/powerCurve.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues } from "../../graphql/chargeValues.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

const DEFAULT_SCATTER_POINTS = 2000;

export const powerCurveResolvers: Resolvers = {
  Query: {
    readPowerCurve: (_, { input }, { runtime }) =>
      runtime.requestThreads.run("readCurveFile", assertUpload(runtime.limits, withoutNulls(input))),
  },
  Mutation: {
    importPowerCurve: (_, { siteId, input }, { runtime }) =>
      importPowerCurve(runtime, siteId, withoutNulls(input)),
    fitPowerCurve: (_, { input }, { runtime }) => adoptFittedCurve(runtime, withoutNulls(input)),
  },
  Site: {
    powerCurveFit: ({ id }, { cutOutSpeed }, { runtime }) =>
      fitSiteScatter(runtime, id, cutOutSpeed ?? undefined),
    powerScatter({ id }, args, context) {
      const points = args.points ?? DEFAULT_SCATTER_POINTS;
      chargeValues(context, points, "points");
      return sampleSiteScatter(context.runtime, id, points);
    },
  },
  PowerCurve: {
    fractionsAt(curve, { speeds }, context) {
      chargeValues(context, speeds.length, "speeds");
      return speeds.map(compilePowerCurve(curve).fraction);
    },
  },
};

import { describe, expect, it } from "vitest";
import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { summariseCommitment } from "../../src/dispatch/problem/commitmentSummary.ts";
import { validateDispatch } from "../../src/dispatch/validate/validateDispatch.ts";
import { plexosProblem } from "../support/publicSystems.ts";
import { hasPublicData, readReference } from "../support/referenceFiles.ts";

describe.skipIf(!hasPublicData)("RTS-GMLC with the commitment that PLEXOS published", () => {
  it.each(["2020-07-05", "2020-07-13", "2020-07-16"])(
    "costs on %s what a separate model gives",
    async (date) => {
      const expected = readReference("plexos.expected.json")[date];
      const problem = plexosProblem(date);
      const model = buildDayModel(problem);
      const solver = await createFastSolver(model);
      const dispatch = solver.solveInDetail(new Float64Array());
      solver.dispose();
      expect(Math.abs(dispatch.cost / expected.costAtForecast - 1)).toBeLessThan(1e-9);
      expect(summariseCommitment(model.units).startUpCost).toBeCloseTo(expected.startUpCost, 3);
      expect(validateDispatch(problem, new Float64Array(), dispatch)).toEqual([]);
    },
  );
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasPublicData, publicPath, readReference, referencePath } from "../support/referenceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import { runWindfall } from "../support/windfallProcess.ts";

/** Each farm's real-time MW on a date, averaged to hours, straight from the file. */
function actualWind(date: string) {
  const [header, ...rows] = readFileSync(publicPath("rts-gmlc/REAL_TIME_wind.csv"), "utf8")
    .trim()
    .split(/\r?\n/);
  const prefix = `${date.split("-").map(Number).join()},`;
  const periods = rows.filter((row) => row.startsWith(prefix)).map((row) => row.split(",").map(Number));
  return header
    .split(",")
    .slice(4)
    .map((name, farm) => ({
      name,
      mw: Array.from({ length: 24 }, (_, h) =>
        periods.slice(12 * h, 12 * h + 12).reduce((sum, row) => sum + row[4 + farm] / 12, 0),
      ),
    }));
}

describe.skipIf(!hasPublicData)(
  "RTS-GMLC from its own folder, with the commitment that PLEXOS published",
  () => {
    const api = useTestServer();
    const expected = readReference("plexos.expected.json");

    it.each(Object.keys(expected))(
      "costs on %s what a separate model gives, at the forecast and at the actual wind",
      async (date) => {
        const path = referencePath("plexos.study.json");
        const { stdout, stderr } = await runWindfall([
          "run",
          path,
          "--date",
          date,
          "--json",
          "--url",
          api.url,
        ]);
        expect(stderr).toBe("");
        const study = JSON.parse(stdout);
        const { solveStudyDispatch: actual } = await api.data(
          "mutation ($id: ID!, $mw: [GivenMwInput!]) { solveStudyDispatch(studyId: $id, mw: $mw) { cost violations } }",
          { id: study.id, mw: actualWind(date) },
        );
        const { startUpCost, costAtForecast, costAtActualWind } = expected[date];
        expect(study.commitment.startUpCost).toBeCloseTo(startUpCost, 3);
        expect(Math.abs(study.expectedCost / costAtForecast - 1)).toBeLessThan(1e-9);
        expect(Math.abs(actual.cost / costAtActualWind - 1)).toBeLessThan(1e-9);
        expect(actual.violations).toEqual([]);
        expect((await api.data("{ grids { totalCount } }")).grids.totalCount).toBe(1);
      },
    );
  },
);

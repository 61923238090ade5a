import { describe, expect, it } from "vitest";
import { chooseCommitment } from "../../src/commitment/chooseCommitment.ts";
import { pglibChoice, weccChoice } from "../support/publicChoices.ts";
import { hasPublicData, referencePath } from "../support/referenceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import { runWindfall } from "../support/windfallProcess.ts";

// The benchmark has the other three pglib-uc instances, which take longer.
describe.skipIf(!hasPublicData)("published answers", { timeout: 600_000 }, () => {
  const api = useTestServer({ WINDFALL_SOLVER_THREADS: "2" });
  async function run(name: string) {
    const { stdout, stderr } = await runWindfall([
      "run",
      referencePath(`${name}.study.json`),
      "--json",
      "--url",
      api.url,
    ]);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  it("finds Egret's two optima", async () => {
    const { commitment, totalCost } = await run("egret");
    for (const cost of [commitment.cost, commitment.lowerBound, totalCost])
      expect(cost).toBeCloseTo(4_201_915.0173, 2);
    const { best, lowerBound } = await chooseCommitment({
      ...pglibChoice("commitment/egret_2.json"),
      gap: 0,
      seconds: 600,
    });
    for (const cost of [best.cost, lowerBound]) expect(cost).toBeCloseTo(5_454_367.7671, 2);
  });

  it("proves 0.5% on a pglib-uc instance, within its published bounds", async () => {
    const { best, lowerBound } = await chooseCommitment({
      ...pglibChoice("pglib-uc/2020-07-06.json"),
      gap: 0.005,
      seconds: 600,
    });
    expect(best.cost).toBeGreaterThan(3_728_827.34);
    expect(lowerBound).toBeLessThan(3_729_194.92);
    expect(lowerBound).toBeGreaterThanOrEqual(0.995 * best.cost);
  });

  it("proves 0.2% on RTS-GMLC with 100 winds", async () => {
    const { commitment, totalCost } = await run("rts-scenarios");
    expect(commitment.lowerBound).toBeLessThan(1_625_488.01);
    expect(commitment.lowerBound).toBeGreaterThanOrEqual(0.998 * commitment.cost);
    expect(totalCost).toBeCloseTo(commitment.cost, 2);
  });

  it("matches mpi-sppy on WECC-240, with the same commitment on two threads as on one", async () => {
    const { commitment } = await run("wecc240");
    expect(commitment.cost).toBeGreaterThan(61_096.8);
    expect(commitment.cost).toBeLessThan(1.001 * 61_116.5);
    expect(commitment.lowerBound).toBeLessThan(61_116.5);
    const { best } = await chooseCommitment({ ...weccChoice(100), gap: 0.001, seconds: 600 });
    expect(best.commitment.map(({ on }) => on)).toEqual(
      commitment.units.map(({ on }: { on: boolean[] }) => on),
    );
  });

  it("goes from the folder alone to a commitment, its cost and its risk", async () => {
    const { commitment, choice, totalCost, risk } = await run("rts");
    expect([choice.scenarioCount, commitment.gap <= 0.005, risk.samples > 0]).toEqual([1024, true, true]);
    expect(Math.abs(totalCost / commitment.cost - 1)).toBeLessThan(0.005);
  });
});

import { expect, it } from "vitest";
import { chooseCommitment } from "../../src/commitment/chooseCommitment.ts";
import { componentsOf } from "../../src/dispatch/components/components.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { allCommitments, costOf, randomChoice } from "./randomChoice.ts";

const CASES = Number(process.env.COMMITMENT_CASES ?? 30);
const EXACT = { gap: 0, seconds: 600 };
const slackOf = (cost: number) => 1e-3 + 1e-6 * Math.abs(cost);

it("finds by decomposition and by the extensive form what enumeration finds", {
  timeout: 600_000,
}, async () => {
  const seen = new Set<string>();
  for (let seed = 0, done = 0; done < CASES; seed++) {
    const request = randomChoice(seed, 2);
    const { problem, pins, scenarios } = request;
    const commitments = allCommitments(problem, pins, 40);
    if (!commitments || (commitments.length > 0 && commitments.length < 8 && seed % 8 > 0)) continue;
    done++;
    let least = Infinity;
    for (const commitment of commitments)
      least = Math.min(least, await costOf(problem, commitment, scenarios));
    for (const isExtensive of [false, true]) {
      const choosing = chooseCommitment({ ...request, ...EXACT, isExtensive });
      if (least === Infinity) {
        await expect(choosing, `seed ${seed}`).rejects.toThrow(
          /^No commitment is feasible. (In|From) hour \d/,
        );
        seen.add("infeasible");
        continue;
      }
      const { best, lowerBound } = await choosing;
      expect(Math.abs(best.cost - least), `seed ${seed}`).toBeLessThan(slackOf(least));
      expect(Math.abs(lowerBound - least), `seed ${seed}`).toBeLessThan(slackOf(least));
      const model = buildDayModel(problem);
      for (const name of [...componentsOf(model), ...model.sources.map(({ kind }) => kind)]) seen.add(name);
    }
  }
  for (const name of ["reserve", "storage", "quickStart", "dcLines", "load", "infeasible"])
    expect(seen).toContain(name);
});

it("agrees with the extensive form on larger systems, and never reports a bound above its optimum", {
  timeout: 600_000,
}, async () => {
  for (let seed = 0; seed < CASES / 2; seed++) {
    const request = { ...randomChoice(seed, 5), ...EXACT };
    if (request.problem.loadFactors.length > 7) continue;
    const extensive = await chooseCommitment({ ...request, isExtensive: true }).catch(
      (error: Error) => error,
    );
    if (extensive instanceof Error) {
      expect(extensive.message, `seed ${seed}`).toMatch(/^No commitment is feasible/);
      await expect(chooseCommitment(request), `seed ${seed}`).rejects.toThrow(extensive.message);
      continue;
    }
    const least = extensive.best.cost;
    const { best, lowerBound } = await chooseCommitment(request, {
      onProgress: (progress) =>
        expect(progress.lowerBound, `seed ${seed}`).toBeLessThan(least + slackOf(least)),
    });
    expect(
      Math.abs((await costOf(request.problem, best.commitment, request.scenarios)) - least),
      `seed ${seed}`,
    ).toBeLessThan(slackOf(least));
    expect(least - lowerBound, `seed ${seed}`).toBeLessThan(slackOf(least));
  }
});

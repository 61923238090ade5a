import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { loadShape } from "./assumptions.ts";
import type { Connection } from "./exampleStudy.ts";
import { formatCase } from "./formatCase.ts";
import type { SyntheticCase } from "./syntheticCase.ts";

const RATINGS_MW = { 138: [120, 175, 240, 350, 480], 345: [450, 700, 950, 1200] };
const MARGIN = 1.25;
const TIGHT_TIES = 2;
const TIGHT_LINES = 2;
const TIGHTNESS = 0.85;

/**
 * Limits by link, as a planner would choose them: the smallest standard rating with a margin over the heaviest
 * flow of an unconstrained day, in calm, middling and full wind. The busiest 345 kV ties and 138 kV lines are
 * instead rated below their flow in middling wind, so that they bind.
 */
export async function rateLines(synthetic: SyntheticCase, farms: Connection[]): Promise<number[]> {
  const { links } = synthetic;
  const loadFactors = loadShape();
  const hours = loadFactors.length;
  const { grid } = parseMatpower(
    Buffer.from(
      formatCase(
        synthetic,
        links.map(() => 0),
      ),
    ),
  );
  const solver = await createFastSolver(
    buildDayModel({
      grid,
      loadFactors,
      loads: [],
      farms,
      commitment: [],
      units: [],
      costSegments: 10,
      shedPenalty: 5000,
    }),
  );
  const [calm, middling, full] = [0, 0.4, 1].map((fraction) => {
    const wind = Float64Array.from(
      farms.flatMap(({ capacityMw }) => loadFactors.map(() => fraction * capacityMw)),
    );
    const { flowMw } = solver.solveInDetail(wind);
    return links.map((_, i) => Math.max(...flowMw.subarray(i * hours, (i + 1) * hours).map(Math.abs)));
  });
  solver.dispose();

  const busiest = (kv: number, isTie: boolean): number[] =>
    [...links.keys()]
      .filter((i) => links[i].from.kv === kv && (links[i].from.area !== links[i].to.area) === isTie)
      .sort((a, b) => middling[b] - middling[a]);
  const tight = [...busiest(345, true).slice(0, TIGHT_TIES), ...busiest(138, false).slice(0, TIGHT_LINES)];
  return links.map(({ from }, i) => {
    if (tight.includes(i)) return 5 * Math.round((TIGHTNESS * middling[i]) / 5);
    const needed = MARGIN * Math.max(calm[i], middling[i], full[i]);
    return RATINGS_MW[from.kv].find((rating) => rating >= needed) ?? 50 * Math.ceil(needed / 50);
  });
}

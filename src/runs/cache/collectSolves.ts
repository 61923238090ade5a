import { type Penalties, penaltyCost, type ScenarioSolution } from "../../dispatch/solution/solution.ts";
import type { Solves } from "../../estimators/design/simulator.ts";

type Table = Exclude<keyof ScenarioSolution, "cost" | "rampsBind">;

const TABLES = Object.keys({
  costByHour: true,
  shedMw: true,
  curtailedMw: true,
  surplusMw: true,
  reserveShortfallMw: true,
  windGradient: true,
} satisfies Record<Table, true>) as Table[];

/** Gathers the solutions at `count` points, in any order, into the tables that estimators read. */
export function collectSolves(
  count: number,
  penalties: Penalties,
): { solves: Solves; take(point: number, solution: ScenarioSolution): void } {
  const none = new Float64Array();
  const solves: Solves = {
    cost: new Float64Array(count),
    penaltyCost: new Float64Array(count),
    rampsBind: new Uint8Array(count),
    costByHour: none,
    shedMw: none,
    curtailedMw: none,
    windGradient: none,
  };
  return {
    solves,
    take(point, solution): void {
      solves.cost[point] = solution.cost;
      solves.penaltyCost[point] = penaltyCost(solution, penalties);
      solves.rampsBind[point] = Number(solution.rampsBind);
      for (const name of TABLES) {
        const row = solution[name];
        if (!row?.length) continue;
        if (!solves[name]?.length) solves[name] = new Float64Array(count * row.length);
        solves[name].set(row, point * row.length);
      }
    },
  };
}

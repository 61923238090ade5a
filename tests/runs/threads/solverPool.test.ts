import { pino } from "pino";
import { afterAll, expect, it } from "vitest";
import { float64ToBytes } from "../../../src/formats/bytes/float64.ts";
import { parseMatpower } from "../../../src/formats/matpower/parseMatpower.ts";
import { openLp } from "../../../src/inputs/day/lpSource.ts";
import { createAnswers } from "../../../src/runs/jobs/questions.ts";
import { studyKind } from "../../../src/runs/study/studyKind.ts";
import { createSolverPool } from "../../../src/runs/threads/solverPool.ts";
import { compileField } from "../../../src/uncertainty/field/compileField.ts";
import { localSimulator } from "../../support/localSimulator.ts";
import { TWO_BUS_CASE } from "../../support/smallProblem.ts";

const pool = createSolverPool(1, 300, pino({ level: "silent" }));
afterAll(() => pool.close());

function lpOf(text: string, farms = [{ bus: 2 }]) {
  const problem = {
    loadFactors: [1],
    costSegments: 1,
    shedPenalty: 1000,
    farms,
    loads: [],
    commitment: [],
    units: [],
  };
  const source = {
    gridDocument: JSON.stringify(parseMatpower(Buffer.from(text)).grid),
    problem: problem as never,
  };
  return { ...source, fingerprint: openLp(source).fingerprint };
}

const lp = lpOf(TWO_BUS_CASE);
// Wind of 0.5, 1.5 … 49.5 MW: the line is full on the 40 days below 40 MW.
const windMw = Float64Array.from({ length: 50 }, (_, i) => i + 0.5);

/** What the work gives when a single solve comes just after it, and so must pass it. */
async function interrupted<T>(work: Promise<T>) {
  const order: string[] = [];
  const [result] = await Promise.all([
    work.finally(() => order.push("work")),
    pool.run("solveInDetail", { lp, availableMw: Float64Array.of(0) }).finally(() => order.push("solve")),
  ]);
  expect(order).toEqual(["solve", "work"]);
  return result;
}

it("lets a single solve pass between two days, and sums the days to the same bits", async () => {
  const days = Array.from(windMw, (mw) => ({ mw: Float64Array.of(mw), weight: 0.02 }));
  const read = await interrupted(pool.readDays({ lp, days }));
  expect(read.sums.tables.congested[0]).toBeCloseTo(0.8, 12);
  expect(read).toEqual(await pool.readDays({ lp, days }));
});

it("lets a single solve pass within a batch, whose parts then join up", async () => {
  const batch = { lp, kind: "exact" as const, count: windMw.length, availableMw: float64ToBytes(windMw) };
  const { costs, keys } = await interrupted(pool.solveBatch(batch));
  expect([...costs]).toEqual(
    [...windMw].map((mw) => expect.closeTo(mw < 40 ? 1800 - 30 * mw : 10 * (100 - mw), 8)),
  );
  expect([...keys]).toEqual([...(await pool.solveBatch(batch)).keys]);
});

it("leaves a study its result, with a warning, when a day that is drawn for its prices has no dispatch", async () => {
  // A study's own check would refuse this grid, on which 150 MW must run for a load of 100. So only the days get it.
  const infeasible = lpOf(TWO_BUS_CASE.replace("1 200 0;", "1 200 150;"), []);
  const attempt = { lp: infeasible, signal: new AbortController().signal };
  const { readDays } = createAnswers({ solvers: pool } as never, attempt as never, false);
  const windField = { hours: 1, dimension: 0, farms: [] };
  const { gridDocument, problem } = lpOf(TWO_BUS_CASE, []);
  const simulator = await localSimulator({
    problem: { ...Object(problem), grid: JSON.parse(gridDocument) } as never,
    wind: compileField(windField),
  });
  const workbench = {
    ...{ simulator, windField, lp: infeasible, readDays, busHours: 2, startingPlanes: null, solveLimit: 100 },
    ...{ replan() {}, countSolves: () => 1, findStatistics: async () => undefined },
  };
  const task = { kind: "study", method: { kind: "sparseGrid", level: 1 } } as const;
  const findings = await studyKind.compute(task, workbench as never).finally(simulator.dispose);
  expect([findings.expectedCost, findings.dispatchStatistics]).toEqual([expect.closeTo(1800, 6), undefined]);
  expect(findings.warnings).toEqual([
    expect.stringMatching(/^It has no prices.* has no dispatch\. In hour 0/),
  ]);
});

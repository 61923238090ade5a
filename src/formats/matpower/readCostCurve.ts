import type { CostCurve } from "../../dispatch/problem/grid.ts";
import type { CaseRow } from "./caseTable.ts";

/** A row of gencost: MODEL, STARTUP, SHUTDOWN, NCOST, then the curve, padded to the table's width. */
export function readCostCurve(row: CaseRow, inService: boolean): CostCurve {
  const [model, count] = [row.finite("MODEL"), row.whole("NCOST")];
  if (model !== 1 && model !== 2)
    throw row.error(`has MODEL ${model}: use 1 (piecewise linear) or 2 (polynomial).`);
  const needed = model === 1 ? 2 * count : count;
  if (needed > row.values.length - 4) {
    throw row.error(
      `has NCOST ${count}, which needs ${needed} values after it, but has ${row.values.length - 4}.`,
    );
  }
  const values = Array.from(row.values.subarray(4, 4 + needed), (value) => value + 0);
  if (!values.every(Number.isFinite)) throw row.error("has a cost that is not a finite number.");
  if (model === 2) return { kind: "polynomial", coefficients: count > 0 ? values.reverse() : [0] };

  const points = Array.from({ length: count }, (_, i) => ({
    mw: values[2 * i],
    cost: values[2 * i + 1],
  })).filter((point, i, all) => i === 0 || point.mw !== all[i - 1].mw || point.cost !== all[i - 1].cost);
  // A unit with one output has a curve of one point.
  if (points.length < 2) return { kind: "polynomial", coefficients: [points[0]?.cost ?? 0] };
  const fall = points.findIndex((point, i) => i > 0 && point.mw <= points[i - 1].mw);
  if (fall > 0 && inService) {
    throw row.error(
      `has ${points[fall].mw} MW after ${points[fall - 1].mw} MW: the points of a cost curve must rise.`,
    );
  }
  return { kind: "piecewise", mw: points.map(({ mw }) => mw), costPerHour: points.map(({ cost }) => cost) };
}

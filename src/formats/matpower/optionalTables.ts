import type { Branch, DcLine } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import { type CaseRow, caseTable } from "./caseTable.ts";
import type { Variables } from "./expressionReader.ts";

// A case can be dispatched without any of these, so one that cannot be read is left out with a warning.

/** One text for each row, or the first of several for each. Empty if there are none. */
export function readTexts(
  fields: Variables,
  name: string,
  rows: number,
  noun: string,
  warnings: string[],
): string[] {
  const texts = fields.get(name);
  if (texts === undefined) return [];
  const width = Array.isArray(texts) ? texts.length / rows : 0;
  // A generator's row may go on to its type and fuel, as in RTS-GMLC. A bus has only its name.
  if (Array.isArray(texts) && Number.isInteger(width) && width >= 1 && (width === 1 || name !== "bus_name"))
    return Array.from({ length: rows }, (_, row) => texts[row * width].trim());
  warnings.push(`mpc.${name} is not used: it is not one text for each ${noun}.`);
  return [];
}

/** PowerModels' table: f_bus, t_bus, psw, qsw, state, thermal_rating, status. A closed switch is a bus tie. */
export function readSwitches(fields: Variables, busNumbers: Set<number>, warnings: string[]): Branch[] {
  return readOptional(fields, "switch", 5, warnings, (row, i): Branch[] => {
    const [state, ratingMw = 0, status = 1] = row.values.subarray(4);
    if (!(state >= 0 && ratingMw >= 0 && status >= 0))
      throw row.error("has a state, rating or status that is not 0 or more.");
    if (state === 0 || status === 0) return [];
    const limitMw = ratingMw > 0 && ratingMw < Infinity ? ratingMw : null;
    const law = {
      reactancePu: 0,
      tapRatio: 1,
      shiftDegrees: 0,
      minAngleDegrees: null,
      maxAngleDegrees: null,
    };
    return [{ name: `switch ${i + 1}`, ...readEnds(row, busNumbers), inService: true, limitMw, ...law }];
  });
}

/** F_BUS, T_BUS and BR_STATUS are columns 1 to 3, PMIN and PMAX 10 and 11, and LOSS0 and LOSS1 16 and 17. */
export function readDcLines(fields: Variables, busNumbers: Set<number>, warnings: string[]): DcLine[] {
  return readOptional(fields, "dcline", 17, warnings, (row, i): DcLine[] => {
    const [status, minMw, maxMw, lossMw, lossFraction] = [2, 9, 10, 15, 16].map(
      (column) => row.values[column] + 0,
    );
    if (!(status > 0)) return [];
    if (!(minMw <= maxMw && minMw < Infinity && maxMw > -Infinity))
      throw row.error("has limits that leave it no flow.");
    if (!(Number.isFinite(lossMw) && lossFraction >= 0 && lossFraction < 1))
      throw row.error("has losses that no line has.");
    const limits = { ...(minMw > -Infinity && { minMw }), ...(maxMw < Infinity && { maxMw }) };
    return [{ name: `dcline ${i + 1}`, ...readEnds(row, busNumbers), ...limits, lossMw, lossFraction }];
  });
}

function readOptional<T>(
  fields: Variables,
  name: string,
  minColumns: number,
  warnings: string[],
  read: (row: CaseRow, i: number) => T[],
): T[] {
  try {
    return fields.has(name) ? caseTable(fields, name, minColumns).flatMap(read) : [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warnings.push(`mpc.${name} is not used, as it cannot be read: ${error.message}`);
    return [];
  }
}

function readEnds(row: CaseRow, busNumbers: Set<number>): { fromBus: number; toBus: number } {
  return { fromBus: knownBus(row, "F_BUS", busNumbers), toBus: knownBus(row, "T_BUS", busNumbers) };
}

export function knownBus(row: CaseRow, column: string, busNumbers: Set<number>): number {
  const number = row.finite(column);
  if (!busNumbers.has(number)) throw row.error(`names bus ${number}, which is not in mpc.bus.`);
  return number;
}

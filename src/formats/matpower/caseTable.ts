import { UserError } from "../../userError.ts";
import { fileError } from "../bytes/fileError.ts";
import { columnNumbers } from "./columnNumbers.ts";
import type { Variables } from "./expressionReader.ts";

/** One row of a case's table, read by MATPOWER's column names. */
export interface CaseRow {
  values: Float64Array;
  /** May be infinite. 0 where the table is too narrow to have the column. */
  limit(column: string): number;
  finite(column: string): number;
  whole(column: string): number;
  error(message: string): UserError;
}

const columnByName = new Map([...columnNumbers.values()].flat());
/** The largest integer that GraphQL carries. */
const maxWhole = 2 ** 31 - 1;

export function caseTable(fields: Variables, name: string, minColumns: number): CaseRow[] {
  const table = fields.get(name);
  if (table instanceof UserError) throw table;
  if (table === undefined) {
    const reason =
      name === "gencost" ? "a dispatch needs each generator's cost." : "is it a whole MATPOWER case?";
    throw new UserError(`The file has no mpc.${name}: ${reason}`);
  }
  if (typeof table === "string" || Array.isArray(table))
    throw new UserError(`mpc.${name} must hold numbers.`);
  return Array.from({ length: table.columns && table.rows }, (_, i) => {
    const values = table.data.subarray(i * table.columns, (i + 1) * table.columns);
    const error = (message: string): UserError => {
      const [line, text] = [table.rowLines?.[i], `mpc.${name} row ${i + 1} ${message}`];
      return line ? fileError(line, text) : new UserError(text);
    };
    if (values.length < minColumns)
      throw error(`has ${values.length} columns, but needs at least ${minColumns}.`);
    const read = (column: string, isValid: (value: number) => boolean, wanted: string): number => {
      const number = columnByName.get(column);
      if (!number) throw new Error(`No column ${column}`);
      const value = values[number - 1] ?? 0;
      if (!isValid(value))
        throw error(`has ${value} for ${column} (column ${number}), which must be ${wanted}.`);
      // Adding 0 turns -0, which JSON does not keep, into 0.
      return value + 0;
    };
    return {
      values,
      error,
      limit: (column) => read(column, (value) => !Number.isNaN(value), "a number"),
      finite: (column) => read(column, Number.isFinite, "a finite number"),
      whole: (column) =>
        read(
          column,
          (value) => Number.isInteger(value) && value >= 0 && value <= maxWhole,
          `a whole number from 0 to ${maxWhole}`,
        ),
    };
  });
}

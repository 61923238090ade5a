import type { Branch, Bus, DcLine } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { readRecords, type TableRecord } from "./readRecords.ts";

const BUS_TYPES = new Map([
  ["pv", 2],
  ["ref", 3],
]);

export interface FolderBuses {
  buses: Bus[];
  /** The number of the bus whose ID is in a column. */
  busOf(row: TableRecord, column: string): number;
  areaNumbers: Map<string, number>;
}

/** `1` and `1.0` are one label, as a program that held it as a number writes the latter. */
export function labelOf(text: string): string {
  return text.replace(/^(\d+)[.,]0*$/, "$1");
}

export function readBuses(bytes: Uint8Array): FolderBuses {
  const { rows } = readRecords(bytes, ["Bus ID", "MW Load", "Area"]);
  if (rows.length === 0) throw new UserError("The table has no rows.");
  const [busNumbers, areaNumbers] = ["Bus ID", "Area"].map((column) => numberLabels(rows, column));
  const seen = new Set<string>();
  const buses = rows.map((row): Bus => {
    const id = labelOf(row.text("Bus ID"));
    if (seen.has(id)) throw row.error(`the bus ${excerpt(id)} comes twice`);
    if (/^(?:grand )?(?:total|sum)\b/i.test(id)) throw row.error(`${excerpt(id)} is no bus: remove the row`);
    seen.add(id);
    const number = busNumbers.get(id) as number;
    return {
      number,
      name: (String(number) === id ? row.text("Bus Name") : id) || null,
      type: BUS_TYPES.get(row.text("Bus Type").toLowerCase()) ?? 1,
      area: areaNumbers.get(labelOf(row.text("Area"))) as number,
      demandMw: row.number("MW Load"),
      shuntMw: row.optional("MW Shunt G") ?? 0,
      latitude: row.optional("lat"),
      longitude: row.optional("lng"),
    };
  });
  const busOf = (row: TableRecord, column: string): number => {
    const number = busNumbers.get(labelOf(row.text(column)));
    if (number === undefined)
      throw row.error(`${excerpt(column)} is ${excerpt(row.text(column))}, which is not in bus.csv`);
    return number;
  };
  return { buses, busOf, areaNumbers };
}

/** Labels are their own numbers if all are whole numbers, and otherwise count from 1 in the order of the file. */
function numberLabels(rows: TableRecord[], column: string): Map<string, number> {
  const blank = rows.find((row) => row.text(column) === "");
  if (blank) throw blank.error(`${excerpt(column)} is empty`);
  const labels = [...new Set(rows.map((row) => labelOf(row.text(column))))];
  const areNumbers = labels.every((label) => /^(?:0|[1-9]\d{0,8})$/.test(label));
  return new Map(labels.map((label, i) => [label, areNumbers ? Number(label) : i + 1]));
}

export function readBranches(bytes: Uint8Array, { busOf }: FolderBuses): Branch[] {
  return readRecords(bytes, ["From Bus", "To Bus", "X", "Cont Rating"]).rows.map((row) => ({
    name: row.text("UID") || undefined,
    fromBus: busOf(row, "From Bus"),
    toBus: busOf(row, "To Bus"),
    inService: true,
    reactancePu: row.number("X"),
    tapRatio: row.amount("Tr Ratio") || 1,
    shiftDegrees: 0,
    limitMw: row.amount("Cont Rating") || null,
    minAngleDegrees: null,
    maxAngleDegrees: null,
  }));
}

export function readDcBranches(bytes: Uint8Array, { busOf }: FolderBuses): DcLine[] {
  return readRecords(bytes, ["From Bus", "To Bus", "MW Load"]).rows.map((row) => ({
    name: row.text("UID") || undefined,
    fromBus: busOf(row, "From Bus"),
    toBus: busOf(row, "To Bus"),
    minMw: 0 - Math.abs(row.number("MW Load")),
    maxMw: Math.abs(row.number("MW Load")),
  }));
}

import type { Branch, Bus, Generator, Grid } from "../../dispatch/problem/grid.ts";
import { UserError } from "../../userError.ts";
import { decodeText } from "../bytes/decodeText.ts";
import { type CaseRow, caseTable } from "./caseTable.ts";
import { caseWarnings, isSwitchingCost } from "./caseWarnings.ts";
import type { Variables } from "./expressionReader.ts";
import { knownBus, readDcLines, readSwitches, readTexts } from "./optionalTables.ts";
import { readCaseFields, versionOneMessage } from "./readCaseFields.ts";
import { readCostCurve } from "./readCostCurve.ts";

/** Reads a MATPOWER version 2 case without running it. Whether its costs are convex is left to the dispatch. */
export function parseMatpower(bytes: Uint8Array): { grid: Grid; warnings: string[] } {
  const { text, guessed } = decodeText(bytes);
  const fields = readCaseFields(text);
  assertVersion(fields);
  const busRows = caseTable(fields, "bus", 13);
  if (busRows.length === 0) throw new UserError("mpc.bus has no rows.");
  const faults: string[] = [];
  const busNames = readTexts(fields, "bus_name", busRows.length, "bus", faults);
  const busNumbers = new Set<number>();
  const buses = busRows.map((row, i) => readBus(row, busNames[i] ?? "", busNumbers));
  const generatorRows = caseTable(fields, "gen", 10);
  const branches = caseTable(fields, "branch", 11).map((row) => readBranch(row, busNumbers));
  const costRows = readCostRows(fields, generatorRows.length);
  const names = readTexts(fields, "gen_name", generatorRows.length, "generator", faults);
  const types = readTexts(fields, "gentype", generatorRows.length, "generator", []);
  const generators = generatorRows.map((row, i) => ({
    ...readGenerator(row, costRows[i], busNumbers),
    ...(names[i] && { name: names[i] }),
    ...(types[i] && { type: types[i] }),
  }));
  const dcLines = readDcLines(fields, busNumbers, faults);
  const grid: Grid = {
    baseMva: readBaseMva(fields),
    buses,
    generators,
    branches: [...branches, ...readSwitches(fields, busNumbers, faults)],
    ...(dcLines.length > 0 && { dcLines }),
  };

  const warnings = [...caseWarnings(grid, fields, generatorRows, costRows), ...faults];
  if (guessed && [...busNames, ...names].some((name) => /[^ -~]/.test(name))) {
    warnings.push("Names were read as Windows-1252. If they look wrong, save the file as UTF-8.");
  }
  return { grid, warnings };
}

function assertVersion(fields: Variables): void {
  const value = fields.get("version") ?? "2";
  if (value instanceof UserError) throw value;
  const version = typeof value === "string" || Array.isArray(value) ? Number(value) : value.data[0];
  if (version === 1) throw new UserError(`mpc.version is 1: ${versionOneMessage}`);
  if (version !== 2) throw new UserError("mpc.version must be '2'.");
}

function readBaseMva(fields: Variables): number {
  const rows = caseTable(fields, "baseMVA", 1);
  const baseMva = rows.length === 1 && rows[0].values.length === 1 ? rows[0].values[0] : Number.NaN;
  if (!(baseMva > 0 && Number.isFinite(baseMva)))
    throw new UserError("mpc.baseMVA must be one positive number.");
  return baseMva;
}

function readCostRows(fields: Variables, generatorCount: number): CaseRow[] {
  const rows = caseTable(fields, "gencost", 4);
  if (rows.length === generatorCount || rows.length === 2 * generatorCount) return rows;
  const message = `${generatorCount} generators need ${generatorCount} rows, or ${2 * generatorCount} with reactive costs.`;
  throw (
    rows.at(-1)?.error(`is the last, but ${message}`) ?? new UserError(`mpc.gencost is empty, but ${message}`)
  );
}

function readBus(row: CaseRow, name: string, busNumbers: Set<number>): Bus {
  const [number, type] = [row.whole("BUS_I"), row.finite("BUS_TYPE")];
  if (busNumbers.has(number)) throw row.error(`repeats bus number ${number}.`);
  if (![1, 2, 3, 4].includes(type)) throw row.error(`has BUS_TYPE ${type}: use 1, 2, 3 or 4.`);
  busNumbers.add(number);
  return {
    number,
    name: name.trim() || null,
    type,
    area: row.whole("BUS_AREA"),
    demandMw: row.finite("PD"),
    shuntMw: row.finite("GS"),
  };
}

function readGenerator(row: CaseRow, costRow: CaseRow, busNumbers: Set<number>): Generator {
  const inService = row.finite("GEN_STATUS") > 0;
  const [minMw, maxMw] = [row.limit("PMIN"), row.limit("PMAX")];
  if (inService && (minMw > maxMw || (minMw === maxMw && !Number.isFinite(minMw)))) {
    throw row.error(`has PMIN ${minMw} and PMAX ${maxMw}, which leave it no output.`);
  }
  const [startUp, shutDown] = costRow.values.subarray(1, 3);
  return {
    bus: knownBus(row, "GEN_BUS", busNumbers),
    inService,
    minMw: finiteOrNull(minMw),
    maxMw: finiteOrNull(maxMw),
    rampMwPerHour: readRampMwPerHour(row),
    cost: readCostCurve(costRow, inService),
    ...(isSwitchingCost(startUp) && startUp > 0 && { startUpCosts: [{ hoursOff: 0, cost: startUp }] }),
    ...(isSwitchingCost(shutDown) && shutDown > 0 && { shutDownCost: shutDown }),
  };
}

/** Converters from other formats write NaN for a ramp that they do not know. */
function readRampMwPerHour(row: CaseRow): number | null {
  const [perMinute, perTenMinutes, perHalfHour] = row.values.subarray(16, 19);
  const ramp = 60 * perMinute || 6 * perTenMinutes || 2 * perHalfHour || Number.POSITIVE_INFINITY;
  if (ramp < 0) throw row.error("has a negative ramp rate (columns 17 to 19).");
  return finiteOrNull(ramp);
}

function readBranch(row: CaseRow, busNumbers: Set<number>): Branch {
  const [fromBus, toBus] = [knownBus(row, "F_BUS", busNumbers), knownBus(row, "T_BUS", busNumbers)];
  const inService = row.finite("BR_STATUS") > 0;
  const [reactancePu, rateMw] = [row.finite("BR_X"), row.limit("RATE_A")];
  const [minAngle, maxAngle] = [row.limit("ANGMIN"), row.limit("ANGMAX")];
  // 0 means no limit only where both are 0. A table that ends at ANGMIN has no ANGMAX.
  const isFree = minAngle === 0 && maxAngle === 0;
  const minAngleDegrees = isFree || Math.abs(minAngle) >= 360 ? null : minAngle;
  const maxAngleDegrees = isFree || Math.abs(maxAngle) >= 360 || row.values.length < 13 ? null : maxAngle;
  const fault = (message: string): UserError => row.error(`(bus ${fromBus} to ${toBus}) ${message}`);
  if (inService && rateMw < 0) throw fault(`has RATE_A ${rateMw}: use a positive limit, or 0 for none.`);
  if (inService && (minAngleDegrees ?? -360) > (maxAngleDegrees ?? 360))
    throw fault("has ANGMIN above ANGMAX.");
  return {
    fromBus,
    toBus,
    inService,
    reactancePu,
    tapRatio: row.finite("TAP") || 1,
    shiftDegrees: row.finite("SHIFT"),
    limitMw: rateMw > 0 ? finiteOrNull(rateMw) : null,
    minAngleDegrees,
    maxAngleDegrees,
  };
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

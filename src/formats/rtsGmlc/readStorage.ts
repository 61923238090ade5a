import type { Generator } from "../../dispatch/problem/grid.ts";
import type { Storage } from "../../dispatch/problem/problem.ts";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { inFile } from "../bytes/fileTree.ts";
import { suggest } from "../text/names.ts";
import { listed } from "../text/phrases.ts";
import { isStorage } from "./readGenerators.ts";
import { readRecords, type TableRecord } from "./readRecords.ts";

const MEGA_PER_GIGA = 1000;
/** Prescient needs this column, and RTS-GMLC does not have it. */
const PRESCIENT_COLUMN = "Max Hourly Discharge Ramp Up MW";
/** Their rows are reservoirs, whose water or heat their series account for. */
const RESERVOIR_TYPES = /^(?:HYDRO|ROR|CSP)$/;

/** The storage of gen.csv's rows, and that which Prescient's storage.csv puts at the bus of any other generator. */
export function readStorage(
  rows: TableRecord[],
  generators: Generator[],
  bytes: Uint8Array | undefined,
  warnings: string[],
): Storage[] {
  const volumes = inFile("storage.csv", () =>
    bytes ? readRecords(bytes, ["GEN UID", "Max Volume GWh"]).rows : [],
  );
  const places = new Map(generators.map(({ name = "" }, i) => [name, i]));
  const placeOf = (row: TableRecord): number => places.get(row.text("GEN UID")) ?? -1;
  const isOwn = (row: TableRecord): boolean => placeOf(row) >= 0 && isStorage(rows[placeOf(row)]);
  const heads = volumes.filter((row) => !/tail/i.test(row.text("position")));
  const headOf = new Map(heads.toReversed().map((row) => [row.text("GEN UID"), row]));
  const own = rows.flatMap((row, i) => {
    if (!isStorage(row)) return [];
    const name = row.text("GEN UID");
    const head = headOf.get(name);
    if (!head)
      throw new UserError(
        `storage.csv: There is no head row for ${excerpt(name)}, which gen.csv has as storage.`,
      );
    const power = inFile("gen.csv", () => readPower(row));
    const energy = inFile("storage.csv", () => readEnergy(head, name, head.number("Initial Volume GWh")));
    return { name, bus: generators[i].bus, ...power, ...energy };
  });

  const extra = heads.filter((row) => isOwn(row) && headOf.get(row.text("GEN UID")) !== row);
  if (extra.length > 0)
    warnings.push(
      `storage.csv has several head rows for these, of which only the first is used: ${listed(extra.map((row) => row.text("GEN UID")))}.`,
    );

  const others = heads.filter((row) => !isOwn(row));
  if (others[0]?.has(PRESCIENT_COLUMN)) {
    const beside = others.map((row) =>
      inFile("storage.csv", () => {
        const host = row.text("GEN UID");
        if (placeOf(row) < 0)
          throw row.error(`${excerpt(host)} is not in gen.csv${suggest(host, [...places.keys()])}`);
        return readBeside(row, generators[placeOf(row)].bus, warnings);
      }),
    );
    return [...own, ...beside];
  }
  const unused = others.filter((row) => !RESERVOIR_TYPES.test(generators[placeOf(row)]?.type ?? ""));
  if (unused.length > 0)
    warnings.push(
      `These rows of storage.csv are left out, as gen.csv does not have them as storage: ${listed(unused.map((row) => row.text("GEN UID")))}.`,
    );
  return own;
}

function readPower(row: TableRecord): Omit<Storage, "bus" | "capacityMwh" | "initialMwh"> {
  const given = row.number("Storage Roundtrip Efficiency");
  const roundTrip = given > 1 ? given / 100 : given;
  if (!(roundTrip >= 0.01 && roundTrip <= 1))
    throw row.error(`${excerpt(row.text("GEN UID"))} has a round-trip efficiency of ${given}`);
  const efficiency = Math.sqrt(roundTrip);
  return {
    chargeMw: Math.abs(row.number("Pump Load MW")),
    dischargeMw: row.amount("PMax MW"),
    chargeEfficiency: efficiency,
    dischargeEfficiency: efficiency,
  };
}

function readEnergy(
  row: TableRecord,
  name: string,
  initialGwh: number,
): Pick<Storage, "capacityMwh" | "initialMwh"> {
  const [capacityMwh, initialMwh] = [
    row.amount("Max Volume GWh") * MEGA_PER_GIGA,
    initialGwh * MEGA_PER_GIGA,
  ];
  if (initialMwh < 0 || initialMwh > capacityMwh)
    throw row.error(
      `${excerpt(name)} starts with ${initialMwh} MWh, ${initialMwh < 0 ? "below 0" : `above its capacity of ${capacityMwh} MWh`}`,
    );
  return { capacityMwh, initialMwh };
}

/** A row in Prescient's form, with its defaults. Despite its name, `Inflow Limit GWh` is a rate. */
function readBeside(row: TableRecord, bus: number, warnings: string[]): Storage {
  const name = row.text("Storage") || row.text("GEN UID");
  const [chargeEfficiency, dischargeEfficiency] = ["Charge", "Discharge"].map((way) => {
    const efficiency = row.optional(`${way} Efficiency`) ?? 1;
    if (efficiency >= 0.01 && efficiency <= 1) return efficiency;
    throw row.error(`"${way} Efficiency" is ${efficiency}, but must be a fraction from 0.01 to 1`);
  });
  const [chargeMw, dischargeMw] = [row.amount("Inflow Limit GWh") * MEGA_PER_GIGA, row.amount("Rating MVA")];
  const energy = readEnergy(row, name, row.optional("Initial Volume GWh") ?? 0);
  const binding = [
    ...["Min SoC", "Min Charge Rate MW", "Min Discharge Rate MW", "Charge Cost", "Discharge Cost"].filter(
      (column) => row.optional(column),
    ),
    ...["Hourly Retention Rate"].filter((column) => (row.optional(column) ?? 1) !== 1),
    ...["End State of Charge"].filter((column) => row.optional(column) !== undefined),
    ...Object.entries({ Charge: chargeMw, Discharge: dischargeMw }).flatMap(([way, mw]) =>
      ["Up", "Down"]
        .map((sense) => `Max Hourly ${way} Ramp ${sense} MW`)
        .filter((column) => (row.optional(column) ?? mw) < mw),
    ),
  ];
  if (binding.length > 0)
    warnings.push(`storage.csv: Of ${excerpt(name)}, these are not used: ${listed(binding)}.`);
  return { name, bus, chargeMw, dischargeMw, chargeEfficiency, dischargeEfficiency, ...energy };
}

import { round } from "../assumptions.ts";
import { csv } from "../csv.ts";
import { impedancePu, type SyntheticCase, type Unit } from "../syntheticCase.ts";
import { PLANTS } from "./plants.ts";

const AREA_NAMES = ["West", "East", "South"];
/** In the open Atlantic, so that nobody takes it for a real grid. */
const ORIGIN = { lat: 45, lng: -35 };
const KM_PER_DEGREE = 111;

/** Fuel is priced per MMBTU, a hot start is in MMBTU per MW of size, and `min` is a floor on the unit's minimum. */
const KINDS: Record<
  string,
  { label: string; type: string; fuel: number; up: number; down: number; start: number; min: number }
> = {
  nuclear: { label: "Nuclear", type: "NUCLEAR", fuel: 0.8, up: 48, down: 48, start: 150, min: 0 },
  coal: { label: "Coal", type: "STEAM", fuel: 2.2, up: 12, down: 8, start: 22, min: 0.4 },
  "combined cycle": { label: "Gas", type: "CC", fuel: 4.5, up: 6, down: 4, start: 7, min: 0.45 },
  "gas turbine": { label: "Peaker", type: "CT", fuel: 4.5, up: 1, down: 1, start: 4, min: 0.3 },
  oil: { label: "Oil", type: "CT", fuel: 11, up: 1, down: 1, start: 1, min: 0.3 },
};

/** The ratings are for every unit on. With a commitment they would bind all day, which makes choosing it slow. */
const UPRATING = 1.5;

const BATTERY = { name: "East Battery", bus: 77, mw: 150, mwh: 450, roundTripPercent: 86 };

/** The synthetic grid, without its hydro, as the tables of a folder in RTS-GMLC's layout. */
export function systemTables(
  { substations, links, demandMw, units }: SyntheticCase,
  limitsMw: number[],
): Record<string, string> {
  const areaOf = (bus: number): string => AREA_NAMES[substations[bus - 1].area - 1];
  const kmPerDegreeEast = KM_PER_DEGREE * Math.cos((ORIGIN.lat * Math.PI) / 180);
  const generators: Record<string, string | number>[] = [
    ...units
      .filter(({ kind }) => kind in KINDS)
      .map((unit) => thermalRow(`${areaOf(unit.bus)} ${KINDS[unit.kind].label} ${unit.bus}`, unit)),
    ...PLANTS.map(({ name, bus, type, mw }) => ({
      "GEN UID": name,
      "Bus ID": bus,
      "Unit Type": type,
      "PMax MW": mw,
    })),
    {
      "GEN UID": BATTERY.name,
      "Bus ID": BATTERY.bus,
      "Unit Type": "STORAGE",
      "PMax MW": BATTERY.mw,
      "Pump Load MW": BATTERY.mw,
      "Storage Roundtrip Efficiency": BATTERY.roundTripPercent,
    },
  ];
  const columns = [...new Set(generators.flatMap(Object.keys))];
  return {
    "bus.csv": csv(
      "Bus ID,Bus Name,MW Load,Area,lat,lng",
      substations.map(({ number, area, kv, xKm, yKm }, i) => [
        number,
        `${areaOf(number)} ${kv === 345 ? "Hub " : ""}${number}`,
        demandMw[i],
        area,
        round(ORIGIN.lat + yKm / KM_PER_DEGREE, 3),
        round(ORIGIN.lng + xKm / kmPerDegreeEast, 3),
      ]),
    ),
    "branch.csv": csv(
      "UID,From Bus,To Bus,X,Cont Rating,Tr Ratio",
      links.map((link, i) => {
        const [{ from, to }, [, x]] = [link, impedancePu(link)];
        const limitMw = 5 * Math.round((UPRATING * limitsMw[i]) / 5);
        const isLine = from.kv === to.kv;
        return [`${isLine ? "L" : "T"}${i + 1}`, from.number, to.number, x, limitMw, isLine ? 0 : 1];
      }),
    ),
    "gen.csv": csv(
      columns.join(","),
      generators.map((row) => columns.map((column) => row[column] ?? 0)),
    ),
    "storage.csv": csv("GEN UID,Max Volume GWh,Initial Volume GWh,position", [
      [BATTERY.name, BATTERY.mwh / 1000, BATTERY.mwh / 2000, "head"],
    ]),
  };
}

/** Heat rates, in BTU per kWh, follow the unit's quadratic cost by three chords. */
function thermalRow(name: string, unit: Unit): Record<string, string | number> {
  const { type, fuel, up, down, start, min } = KINDS[unit.kind];
  const minMw = Math.max(unit.minMw, Math.round(min * unit.maxMw));
  const mw = [0, 1, 2, 3].map((i) => minMw + (i * (unit.maxMw - minMw)) / 3);
  const heat = mw.map((p) => (1000 * ((unit.cost[0] * p + unit.cost[1]) * p + unit.cost[2])) / fuel);
  const startHeat = (times: number): number => Math.round(times * start * unit.maxMw);
  return {
    "GEN UID": name,
    "Bus ID": unit.bus,
    "Unit Type": type,
    "PMax MW": unit.maxMw,
    "PMin MW": minMw,
    "Min Down Time Hr": down,
    "Min Up Time Hr": up,
    "Ramp Rate MW/Min": round(unit.rampMwPerHour / 60, 2),
    "Start Time Cold Hr": 3 * down,
    "Start Time Warm Hr": 2 * down,
    "Start Heat Cold MBTU": startHeat(1.6),
    "Start Heat Warm MBTU": startHeat(1.3),
    "Start Heat Hot MBTU": startHeat(1),
    "Non Fuel Start Cost $": 0,
    "Non Fuel Shutdown Cost $": 0,
    "Fuel Price $/MMBTU": fuel,
    ...Object.fromEntries(mw.map((p, i) => [`Output_pct_${i}`, round(p / unit.maxMw, 4)])),
    HR_avg_0: Math.round(heat[0] / minMw),
    ...Object.fromEntries(
      [1, 2, 3].map((i) => [`HR_incr_${i}`, Math.round((heat[i] - heat[i - 1]) / (mw[i] - mw[i - 1]))]),
    ),
    VOM: 0,
  };
}

import type { EnergyUnit, PowerUnit, RatioUnit, SpeedUnit, Unit } from "./options.ts";

export const speedUnits: SpeedUnit[] = ["M_PER_S", "KM_PER_H", "KNOTS", "MPH", "TENTHS_M_PER_S"];
export const powerUnits: PowerUnit[] = ["W", "KW", "MW", "GW"];
export const energyUnits: EnergyUnit[] = ["WH", "KWH", "MWH", "GWH"];
export const ratioUnits: RatioUnit[] = ["FRACTION", "PERCENT"];

/** To m/s, MW, MWh or a fraction: multiply by the first and divide by the second, which keeps round numbers round. */
const factors: Record<Unit, [number, number]> = {
  M_PER_S: [1, 1],
  KM_PER_H: [1000, 3600],
  KNOTS: [1852, 3600],
  MPH: [1609.344, 3600],
  TENTHS_M_PER_S: [1, 10],
  WH: [1, 1e6],
  KWH: [1, 1000],
  MWH: [1, 1],
  GWH: [1000, 1],
  W: [1, 1e6],
  KW: [1, 1000],
  MW: [1, 1],
  GW: [1000, 1],
  FRACTION: [1, 1],
  PERCENT: [1, 100],
};

const per = "(?: ?/ ?|[ _]per[ _]|_)";
const inverse = "\\^?(?:-1|⁻¹|\\*\\*-1)";
const metresPerSecond = `(?:m|met(?:re|er)s?)${per}s(?:ec|econd)?|m[ .·]?s(?:${inverse})?|mps|м/с`;
const perInterval = "(?: ?/ ?(?:\\d+ ?min(?:utes?)?|interval|period))?";
const hours = `[ _·-]?h(?:ours?|rs?)?${perInterval}(?!\\p{L})`;
const tenths = `(?:0[.,]1|1/10|10${inverse}|deci|tenths(?: of(?: a)?)?) ?`;
const timesTen = " ?[x×*/] ?10(?![\\d^.-]| ?m)";
const spellings: [Unit, string][] = [
  ["TENTHS_M_PER_S", `${tenths}(?:${metresPerSecond})|m/s${timesTen}|dm/s`],
  [
    "KM_PER_H",
    `(?:km|kilomet(?:re|er)s?)${per}(?:h(?:r|our|ora|eure)?|u|uur|t|std)|km[ .·]?h(?:${inverse})?|kmph|kph|км/ч`,
  ],
  ["MPH", `mp/?h|(?:mi|miles?)${per}h(?:r|our)?`],
  ["M_PER_S", `(?<!${tenths})(?:${metresPerSecond})(?!${timesTen})`],
  ["KNOTS", "knots?|kts?|kn|sknt|nmi?/hr?|knoten|nudos|n(?:oe|œ)uds"],
  ["KW", `(?:k[ _]?we?|kilowatts?)(?!${hours})|kwh/h|квт`],
  ["MW", `(?:m[ _]?we?|megawatts?)(?!${hours})|mwh/h|мвт`],
  ["GW", `(?:g[ _]?w|gigawatts?)(?!${hours})|gwh/h`],
  ["WH", "watt[ -]?hours?"],
  ["KWH", `k[ _]?w${hours}|kilowatt${hours}`],
  ["MWH", `m[ _]?w${hours}|megawatt${hours}`],
  ["GWH", `g[ _]?w${hours}|gigawatt${hours}`],
  ["PERCENT", "%|percent|pct"],
  ["FRACTION", "p\\.?u\\.?|fraction|normali[sz]ed"],
];
const patterns = spellings.map(([unit, spelling]) => ({
  unit,
  whole: new RegExp(`^(?:${spelling})$`, "iu"),
  word: new RegExp(`(?<![\\p{L}/])(?:${spelling})(?![\\p{L}/])`, "iu"),
}));

/** Units of speed that a column must not be taken to be without. */
const unsupported =
  /(?<![\p{L}/])(?:(?:cm|mm|ft|feet)(?: ?\/ ?|_| per )s(?:ec)?|0[.,]01 ?m\/s|m\/s ?[x×*] ?100|fps|bft|beaufort|(?:0[.,]1|1\/10|tenths of) ?(?:kn\w*|km\/h))(?!\p{L})/iu;
/** Kilonewtons are not knots, and a price or a rate by the MWh is not energy. */
const lookalikes =
  /(?<!\p{L})(?:kN|(?:[Pp]er|PER|[Ee]uro?|EUR|usd|USD|gbp|GBP|aud|AUD)[ _]?[kKmMgG] ?[wW][hH]?)(?!\p{L})/gu;

export function toBaseUnit(value: number, unit: Unit): number {
  return (value * factors[unit][0]) / factors[unit][1];
}

export function isUnitOf<U extends Unit>(units: U[], unit: Unit | null): unit is U {
  return units.includes(unit as U);
}

/** The unit that a text is, such as `m/s` or `[kW]`. */
export function parseUnit(text: string): Unit | null {
  const bare = text.replace(/^[[(]|[\])]$/g, "").trim();
  if (/^(?:W|watts?)$/i.test(bare)) return "W";
  if (bare === "Wh") return "WH";
  if (bare === "kN") return null;
  if (bare === "-") return "FRACTION";
  return patterns.find(({ whole }) => whole.test(bare))?.unit ?? null;
}

/** The units that a text mentions, those in brackets before any other: `Power of 2 MW turbine [kW]` is in kW. */
export function mentionedUnits(text: string): Unit[] {
  const bracketed = (text.match(/[[(][^[\]()]*[\])]/g) ?? []).map(parseUnit).filter((unit) => unit !== null);
  if (bracketed.length > 0) return bracketed;
  const words = text
    .replace(lookalikes, " ")
    .replace(/([a-z]{2})(?=[A-Z]|k[Wm])/g, "$1 ")
    .replace(/(?<=speed|spd|wind)(?=mph|kmh|kph|kts?\b|knots)/gi, " ")
    .replace(/(?<!\w)\d[\d.,]* ?[kM]W/g, "");
  const found = patterns.filter(({ word }) => word.test(words)).map(({ unit }) => unit);
  return found.length === 0 && /(?:power|load|output)(?:[ _/]|[ _]in[ _])w(?:atts?)?$/i.test(words)
    ? ["W"]
    : found;
}

export function unsupportedUnit(text: string): string | null {
  return unsupported.exec(text)?.[0] ?? null;
}

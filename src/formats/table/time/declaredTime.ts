import { excerpt } from "../../fileError.ts";
import { isTimeZone, offsetName } from "../../timeZone.ts";
import type { Column, Table } from "../openTable.ts";
import type { DateOrder, StampPosition } from "../options.ts";
import { zoneMinutes } from "./parseStamp.ts";

/** What a file's header and metadata say about its stamps. */
export interface DeclaredTime {
  zone: string | null;
  /** A warning to give if no option sets the zone. */
  zoneDoubt: string | null;
  dateOrder: DateOrder | null;
  stampPosition: StampPosition | null;
}

const zoneKey =
  /^\W*(?:data[ _])?(?:time[ _]?zone|tz|zeitzone|(?:utc|gmt)[ _]offset|offset from utc)(?: ?\([^)]*\))?\s*(?:[:=]\s*(.*))?$/i;
const zoneInText =
  /\b[A-Z][a-z]+\/[A-Z][\w/-]+|\b(?:UTC|GMT) ?[-+−] ?\d[\d:.]*|\b(?:CET?\/CEST|MEZ\/MESZ)\b|\b[A-Z]{3,4}\b|\b(?:utc|gmt)\b/g;

export function declaredTime(table: Table, timeColumns: Column[]): DeclaredTime {
  const heading = timeColumns
    .flatMap(({ name, qualifiers }) => [name, ...qualifiers])
    .join(" ")
    .replaceAll("_", " ");
  const notes = table.preamble.map(({ text }) => text.slice(0, 500));
  const stated = statedZone(table);
  const prose = notes.filter(
    (text) =>
      /\b(?:time ?stamps?|times?|dates?)\b.{0,30}\b(?:in|are|is)\b|\btime.{0,12}[:(]/i.test(text) &&
      !/creat|generat|export|download/i.test(text),
  );
  // The National Data Buoy Center's files are in UTC and do not say so.
  const isBuoy =
    /^Y{2,4} (?:yr )?MM (?:mo )?DD (?:dy )?hh/.test(heading) &&
    table.columns.some(({ name }) => name === "WSPD");
  const zone =
    zoneIn(heading) ??
    (stated === null ? (prose.map(zoneIn).find(Boolean) ?? null) : zoneOf(stated)) ??
    (isBuoy ? "UTC" : null);
  const marksEnd =
    /\b(?:hour|interval|period|time) ?end(?:ing)?\b|^HE\b/i.test(heading) ||
    notes.some((text) => /stamps?\b.{0,30}\bend of\b/i.test(text));
  return {
    zone: /\blocal\b/i.test(heading) && !zoneIn(heading) && zone === "UTC" ? null : zone,
    zoneDoubt: doubtAbout(zone, stated, [heading, stated, ...prose].join(" ")),
    dateOrder: orderIn(heading),
    stampPosition: marksEnd ? "END" : null,
  };
}

function doubtAbout(zone: string | null, stated: string | null, text: string): string | null {
  if (!zone)
    return stated && !/^local/i.test(stated)
      ? `The file's time zone, ${excerpt(stated)}, is not understood and was not used: set timeZone.`
      : null;
  const winterName = /\b(?:[CEW]ET|MEZ|[ECMP]ST)\b/.exec(text)?.[0];
  if (!winterName || zone.includes("/")) return null;
  return `${winterName} was taken as ${zone} all year. If the clock follows daylight saving, set timeZone.`;
}

/** The value of a key such as `Time Zone`: after a colon, in the next cell, or in the cell below. */
function statedZone({ preamble }: Table): string | null {
  for (const [i, { cells, text }] of preamble.entries()) {
    const whole = zoneKey.exec(text.slice(0, 200).replace(/[,;\s"]+$/, ""))?.[1];
    if (whole && zoneOf(whole)) return whole;
    const at = cells.findIndex((cell) => cell.length < 200 && zoneKey.test(cell));
    if (at < 0 && !whole) continue;
    const values = [zoneKey.exec(cells[at] ?? "")?.[1], cells[at + 1], preamble[i + 1]?.cells[at]].filter(
      (value) => value !== undefined && value !== "",
    ) as string[];
    const namesAbove = cells.length > 2 && cells.every((cell) => !/\d/.test(cell));
    return (namesAbove ? values : values.slice(0, 1)).find(zoneOf) ?? whole ?? values[0] ?? null;
  }
  return null;
}

function zoneOf(value: string): string | null {
  const number = /^(?:UTC|GMT)? ?([-+]?\d{1,2}(?:[.,]\d{1,2})?)(?: ?h(?:ours?)?)?$/i.exec(value)?.[1];
  const minutes = number ? Math.round(60 * Number(number.replace(",", "."))) : zoneMinutes(value);
  if (minutes !== null)
    return Math.abs(minutes) > 14 * 60 ? null : minutes === 0 ? "UTC" : offsetName(minutes);
  if (/^(?:CET?\/CEST|MEZ\/MESZ)$/.test(value)) return "Europe/Berlin";
  if (isTimeZone(value)) return value;
  return value.match(zoneInText)?.[0] === value ? null : zoneIn(value);
}

function zoneIn(text: string): string | null {
  return (text.slice(0, 500).match(zoneInText) ?? []).slice(0, 10).map(zoneOf).find(Boolean) ?? null;
}

function orderIn(heading: string): DateOrder | null {
  if (/\b(?:dd?|tt|jj)[-/. ]?mm?[-/. ]?(?:yy|jj|aa)/i.test(heading)) return "DAY_FIRST";
  if (/\bmm?[-/. ]?dd?[-/. ]?yy/i.test(heading)) return "MONTH_FIRST";
  return /\byy(?:yy)?[-/. ]?mm[-/. ]?dd/i.test(heading) ? "YEAR_FIRST" : null;
}

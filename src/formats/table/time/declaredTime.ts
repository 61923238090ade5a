import { excerpt } from "../../bytes/fileError.ts";
import { isTimeZone, offsetName } from "../../timeZone.ts";
import type { DateOrder, StampPosition } from "../cells/options.ts";
import { zoneMinutes } from "../cells/parseStamp.ts";
import type { Column, Table } from "../layout/openTable.ts";

/** What a file's header and metadata say about its stamps. */
export interface DeclaredTime {
  zone: string | null;
  /** A warning to give if no option sets the zone. */
  zoneDoubt: string | null;
  dateOrder: DateOrder | null;
  stampPosition: StampPosition | null;
}

const zoneKey =
  /^\W*(?:data[ _])?(?:time[ _]?zone|tz|zeitzone|(?:utc|gmt|time)[ _]offset|offset from utc)(?: ?\([^)]*\))?\s*(?:[:=]\s*(.*))?$/i;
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
  const zone =
    zoneIn(heading) ??
    (stated === null ? (prose.map(zoneIn).find(Boolean) ?? null) : zoneOf(stated)) ??
    (table.isBuoy ? "UTC" : null);
  const marksEnd =
    /\b(?:hour|interval|period|time) ?end(?:ing)?\b|^HE\b/i.test(heading) ||
    notes.some((text) => /stamps?\b.{0,30}\bend of\b/i.test(text));
  return {
    zone: /\blocal\b/i.test(heading) && !zoneIn(heading) && zone === "UTC" ? null : zone,
    zoneDoubt: doubtAbout(zone, stated, [heading, stated, ...prose].join(" ")),
    dateOrder: orderIn(heading, timeColumns[0]?.sample[0] ?? ""),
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
  // Open-Meteo names a zone too, but writes every stamp at this one offset, summer and winter.
  const place = preamble[0]?.cells.indexOf("utc_offset_seconds") ?? -1;
  const seconds = preamble[1]?.cells[place] ?? "";
  if (/^-?\d+$/.test(seconds)) return String(Number(seconds) / 3600);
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

/** A spreadsheet rewrites the dates and leaves the header, so a pattern counts only if the dates still look like it. */
function orderIn(heading: string, sample: string): DateOrder | null {
  const patterns: [DateOrder, RegExp][] = [
    ["DAY_FIRST", /\b(?:dd?|tt|jj)([-/. ]?)mm?[-/. ]?(?:yy|jj|aa)/i],
    ["MONTH_FIRST", /\bmm?([-/. ]?)dd?[-/. ]?yy/i],
    // Dates that start with four digits need no pattern.
    ["YEAR_FIRST", /\byy([-/. ]?)mm[-/. ]?dd/i],
  ];
  const separator = /^\d+([-/. ])\d+\1\d/.exec(sample)?.[1] ?? "";
  return patterns.find(([, pattern]) => pattern.exec(heading)?.[1] === separator)?.[0] ?? null;
}

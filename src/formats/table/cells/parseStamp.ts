import { dayMs, hourMs, minuteMs, parseOffsetMinutes } from "../../timeZone.ts";
import type { DateOrder } from "./options.ts";
import { maxValueLength } from "./parseNumber.ts";

export interface TimeOfDay {
  /** Since midnight; a whole day for 24:00. */
  ms: number;
  offsetMinutes: number | null;
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch. */
const monthNames = [
  "jan(?:uary?|vier|v|uari|eiro)?|jän(?:ner)?|ene(?:ro)?|gen(?:naio)?",
  "feb(?:ruary?|rero|braio|ruari)?|f[eé]v(?:r|rier|ereiro)?",
  "mar(?:ch|s|zo|ço)?|märz?|mrz|mrt|maart",
  "apr(?:ile?)?|avr(?:il)?|abr(?:il)?",
  "ma[yi]o?|mag(?:gio)?|mei",
  "jun(?:e|io?|ho)?|juin|giu(?:gno)?",
  "jul(?:y|io?|ho)?|juil(?:let)?|lug(?:lio)?",
  "aug(?:ust|ustus)?|ao[uû]t?|ago(?:sto)?",
  "sep(?:t|tember|tembre|tiembre)?|set(?:tembre|embro)?",
  "o[ck]t(?:ober|obre|ubre)?|ott(?:obre)?|out(?:ubro)?",
  "nov(?:ember|embre|iembre|embro)?",
  "d[eé][cz](?:ember|embre|embro)?|dic(?:iembre|embre)?",
].map((names) => new RegExp(`^(?:${names})$`, "iu"));

const abbreviationHours = new Map(
  Object.entries({
    UT: 0,
    WET: 0,
    WEST: 1,
    BST: 1,
    CET: 1,
    MEZ: 1,
    CEST: 2,
    MESZ: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
    AWST: 8,
    ACST: 9.5,
    AEST: 10,
    AEDT: 11,
    NZST: 12,
    NZDT: 13,
    EST: -5,
    EDT: -4,
    CST: -6,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
    AKST: -9,
    AKDT: -8,
    HST: -10,
  }),
);

const gap = "[^\\p{L}\\d:]";
const datePattern = new RegExp(
  `^(?:\\d{1,4}(?:${gap}{1,2}|[:年년] ?)\\d{1,2}(?:${gap}{1,2}|[:月월] ?)(?:\\d{4}|\\d{1,2})(?!\\d)[日일]?` +
    `|\\d{1,4}(?:st|nd|rd|th)?${gap}{0,2}\\p{L}{3,10}${gap}{0,2}\\d{1,4}` +
    `|\\p{L}{3,10}${gap}{1,2}\\d{1,2}(?:st|nd|rd|th)?${gap}{1,2}\\d{2,4}|\\d{8}|\\d{6})`,
  "u",
);
const weekday = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? +/i;
const timePattern =
  /^(?:(\d{1,2})(?:[:.h_ -](\d\d?)(?:[:._-](\d\d?(?:[.,]\d+)?)|(?<= \d\d?) (\d\d))?|h)??|(\d\d?)(\d\d)(\d\d(?:\.\d+)?)??) ?(?:([ap])\.? ?m\.?|Uhr|h)? ?((?:[a-z]{1,4} ?)?(?:[-+−]\d[\d:]{0,4})?)(?: UTC|\[[\w/]+\])?$/i;

/** How operators mark the hour that daylight saving repeats: `02:00 DST`, `2*`, `02X`, or `2B:00` after `2A:00`. */
const passMark = /(?<=\d) ?(?:\(?DST\)?|\*|[ABX])(?=$|:\d\d$)/;

export function withoutPassMark(time: string): string {
  return time.replace(passMark, "");
}

export function marksSecondPass(time: string): boolean {
  return /[DBX*]/.test(passMark.exec(time)?.[0] ?? "");
}

/** Cuts a stamp into its date and the rest, which may be empty. Null if it does not start with a date. */
export function splitStamp(stamp: string): [date: string, time: string] | null {
  if (stamp.length > maxValueLength) return null;
  const text = stamp.replace(/^'|'$/g, "").replace(/\s+/g, " ").replace(weekday, "");
  // The time first, or before the year as C's ctime has it.
  const inner =
    /^(\p{L}{3} \d{1,2} )?(\d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?(?: [A-Z]{3,4}(?= \d{4}$))?),? (.{4,})$/u.exec(
      text,
    );
  const reordered =
    inner && datePattern.test((inner[1] ?? "") + inner[3])
      ? `${inner[1] ?? ""}${inner[3]} ${inner[2]}`
      : text;
  const date = datePattern.exec(reordered)?.[0];
  if (!date || /^\d\d?:/.test(date)) return null;
  if (/\p{L}{3}/u.test(date) && !dateFields(date).some((field) => monthNumber(field) > 0)) return null;
  return [date, reordered.slice(date.length)];
}

/** The time that follows a date, or stands alone. Of a range such as `00:00 - 01:00`, its start. */
export function parseTimeOfDay(time: string): TimeOfDay | null {
  if (time.length > maxValueLength) return null;
  const text = withoutPassMark(
    time
      .replace(/\s+/g, " ")
      .replace(/^(?: at |[ T_,.:;/-]{1,3})/i, "")
      .replace(/ [-–] .*/, ""),
  )
    // A zone that follows daylight saving is no offset: it is read from the column as a whole.
    .replace(/ \(?(?:[A-Z]{3}\/[A-Z]{4}|[ECMP]P?T)\)?$/, "")
    .replace(/\(([^()]+)\)$/, "$1");
  if (text === "") return { ms: 0, offsetMinutes: null };
  // A hyphen after the hour starts the minutes, as in 13-30, and only after those an offset.
  const match = timePattern.exec(
    text.replace(/^(\d\d?)-(\d\d)(?:-(\d\d))?(?!:)/, (_, h, m, s) => `${h}:${m}:${s ?? "00"}`),
  );
  if (!match) return null;
  let hour = Number(match[1] ?? match[5]);
  const minute = Number(match[2] ?? match[6] ?? 0);
  const second = Number((match[3] ?? match[4] ?? match[7] ?? "0").replace(",", "."));
  if (match[8]) {
    if (hour > 12) return null;
    hour = (hour % 12) + (match[8].toLowerCase() === "p" ? 12 : 0);
  }
  // Spreadsheets write 00:59:59.999 for 01:00.
  const ms = hour * hourMs + minute * minuteMs + (second >= 59.99 ? minuteMs : Math.round(second * 1000));
  const offsetMinutes = match[9] ? zoneMinutes(match[9].trim()) : null;
  if (minute > 59 || second > 60 || ms > dayMs || (match[9] && offsetMinutes === null)) return null;
  return { ms, offsetMinutes };
}

export function zoneMinutes(text: string): number | null {
  const hours = abbreviationHours.get(text.toUpperCase());
  return hours === undefined ? parseOffsetMinutes(text) : 60 * hours;
}

/** The midnight that starts a date, as if in UTC, or NaN. The order settles only what the date itself leaves open. */
export function parseDate(date: string, order: DateOrder): number {
  if (/^\d+$/.test(date)) {
    const yearFirst =
      date.length === 8 ? calendarMs(date.slice(0, 4), +date.slice(4, 6), +date.slice(6)) : Number.NaN;
    if (order === "YEAR_FIRST")
      return date.length === 8 ? yearFirst : parseDate(date.replace(/\d\d\B/g, "$&-"), order);
    return parseDate(`${date.slice(0, 2)}-${date.slice(2, 4)}-${date.slice(4)}`, order) || yearFirst;
  }
  const [a, b, c] = dateFields(date);
  if (monthNumber(a) > 0) return calendarMs(c, monthNumber(a), +b);
  const month = monthNumber(b);
  if (a.length > 2 || (order === "YEAR_FIRST" && c.length === 2)) return calendarMs(a, month || +b, +c);
  if (month > 0 || order === "DAY_FIRST") return calendarMs(c, month || +b, +a);
  return order === "MONTH_FIRST" ? calendarMs(c, +a, +b) : Number.NaN;
}

export function monthNumber(name: string): number {
  return /^\d/.test(name) ? 0 : monthNames.findIndex((pattern) => pattern.test(name)) + 1;
}

/** Two-digit years run from 1970 to 2069. */
export function calendarMs(yearText: string, month: number, day: number): number {
  const year = yearText.length === 2 ? 1970 + ((Number(yearText) + 30) % 100) : Number(yearText);
  const ms = Date.UTC(year, month - 1, day);
  const valid = year >= 1900 && year <= 2200 && Number.isInteger(month) && month >= 1 && month <= 12;
  return valid && new Date(ms).getUTCDate() === day && day <= 31 ? ms : Number.NaN;
}

function dateFields(date: string): string[] {
  return date.match(/\d+|\p{L}{3,}/gu) ?? [];
}

import { isTimeZone, offsetName } from "../../timeZone.ts";
import { zoneMinutes } from "../cells/parseStamp.ts";
import { headerWords } from "../layout/findColumn.ts";
import type { Table } from "../layout/openTable.ts";

/** Names of clocks that follow daylight saving, and names in words. P is for "prevailing". */
const phrases: [pattern: string, zone: string][] = [
  ["CET?/CEST|MEZ/MESZ|central european (?:local )?time", "Europe/Berlin"],
  ["central european standard time", "+01:00"],
  ["central european summer time", "+02:00"],
  ["EET/EEST|eastern european time", "Europe/Athens"],
  ["WET/WEST|western european time", "Europe/Lisbon"],
  ["GMT/BST|UK (?:local )?time", "Europe/London"],
  ["british summer time", "+01:00"],
  ["(?:coordinated )?universal time|greenwich mean time", "UTC"],
  ["AEST/AEDT|australian eastern time", "Australia/Sydney"],
  ["australian eastern standard time|NEM time", "+10:00"],
  ["australian eastern daylight time", "+11:00"],
  ["australian central standard time", "+09:30"],
  ["australian western standard time", "+08:00"],
  ["NZST/NZDT|new zealand time", "Pacific/Auckland"],
  ["indian? standard time", "+05:30"],
  ["china standard time|beijing time", "+08:00"],
  ["(?:japan|korea) standard time", "+09:00"],
  ...[
    ["eastern", "America/New_York", "-05:00", "-04:00"],
    ["central", "America/Chicago", "-06:00", "-05:00"],
    ["mountain", "America/Denver", "-07:00", "-06:00"],
    ["pacific", "America/Los_Angeles", "-08:00", "-07:00"],
  ].flatMap(([name, zone, standard, daylight]): [string, string][] => {
    const american = `(?<!australian? )${name}`;
    return [
      [
        `${name[0]}PT|${name[0]}ST/${name[0]}DT|${american} (?:prevailing |local )?time|(?<=time \\(?|\\d \\(?)${name[0]}T`,
        zone,
      ],
      [`${american} standard time`, standard],
      [`${american} daylight time`, daylight],
    ];
  }),
];
const patterns = phrases.map(([pattern, zone]) => ({
  pattern: new RegExp(`\\b(?:${pattern})\\b`, "i"),
  zone,
}));
const zoneInText =
  /\b[A-Z][a-z]+\/[A-Z][\w/-]+|\b(?:UTC|GMT) ?[-+−] ?\d[\d:.]*|\b[A-Z]{3,4}\b|\bUT\b|\b(?:utc|gmt|Utc|Gmt|[ecmp]st)\b/g;

/** The zone that a value is or names: hours from UTC, an offset, an abbreviation, an IANA name or words. */
export function zoneOf(value: string): string | null {
  return exactZone(value) ?? zoneIn(value);
}

/** The first zone that a text mentions. */
export function zoneIn(text: string): string | null {
  // Windows and its spreadsheets put a zone's winter offset before its name.
  const head = text
    .slice(0, 500)
    .replace(/\((?:UTC|GMT)[-+][\d:]+\) (?=(?:eastern|central|mountain|pacific) time)/i, "");
  const phrase = patterns.find(({ pattern }) => pattern.test(head.replaceAll("_", " ")));
  const word = [...head.matchAll(zoneInText)].slice(0, 10).find(([word]) => exactZone(word));
  if (phrase && !(word && word.index < head.replaceAll("_", " ").search(phrase.pattern))) return phrase.zone;
  return word ? exactZone(word[0]) : null;
}

/** The one zone that a column such as `timezone` names in all its first rows. */
export function zoneInColumn({ columns }: Table): string | null {
  const column = columns.find((column) => /time ?zone|^tz$/.test(headerWords(column)));
  return column && new Set(column.sample).size === 1 ? zoneOf(column.sample[0]) : null;
}

/** CET and EST are often written for clocks that do follow daylight saving. */
export function winterNameIn(text: string): string | null {
  return /\b(?:[CEW]ET|MEZ|[ECMP]ST)\b(?!\/)/.exec(text)?.[0] ?? null;
}

function exactZone(value: string): string | null {
  const number = /^(?:UTC|GMT)? ?([-+]?\d{1,2}(?:[.,]\d{1,2})?)(?: ?h(?:ours?)?)?$/i.exec(value)?.[1];
  const minutes = number ? Math.round(60 * Number(number.replace(",", "."))) : zoneMinutes(value);
  if (minutes === null) return isTimeZone(value) ? value : null;
  return Math.abs(minutes) > 14 * 60 ? null : minutes === 0 ? "UTC" : offsetName(minutes);
}

import { excerpt } from "../../bytes/fileError.ts";
import { offsetName, standardZone, zoneOffset } from "../../timeZone.ts";
import type { SeriesOptions } from "../cells/options.ts";
import { unpackIsdWind } from "../dialects/weatherFiles.ts";
import type { Column, Table } from "../layout/openTable.ts";
import { headingOf, isMarketStamp, notesOf } from "./declaredTime.ts";
import { winterNameIn, zoneIn, zoneInColumn, zoneOf } from "./zoneNames.ts";

export interface ZoneChoice {
  name: string;
  /** Set by an option or stated for these very stamps, so kept even if they contradict it. */
  isFirm: boolean;
}

/** Words of a file that say in what zone its stamps are. `zone` is null if they are not understood. */
interface Statement {
  zone: string | null;
  text: string;
  /** They mention it beside times, but do not say outright that these are in it. */
  isInPassing?: boolean;
}

const zoneKey =
  /^\W*(?:data[ _])?(?:time[ _]?zone|tz|zeitzone|(?:utc|gmt|time)[ _]offset|offset from utc)(?: ?\([^)]*\))?\s*(?:[:=]\s*(.*))?$/i;

const saysOfTimes = /\b(?:time ?stamps?|times?|dates?|hours?)\b.{0,60}\b(?:in|are|is)\b|\btime.{0,12}[:(]/i;
const mentionsTimes =
  /\b(?:time ?stamps?|times?|(?:data|values) (?:are |is )?in|zeit(?:en|angaben|stempel))\b/i;
/** When a file was made says nothing of its stamps. */
const ofTheFile = /creat|generat(?:ed)\b|export|download|publish/i;
const ofAnEvent = /updat|modif|retriev|print|issue|\brun\b|\bas of\b|\d:\d\d(?::\d\d)? ?(?:[ap]m )?[a-z]/i;
/** IST and AST each stand for several zones. */
const zoneLikeWord = /\b(?:IST|A[SD]T|N[SD]T|KST|SGT|HKT|SAST|BRT|MSK)\b/;
const unknownZone =
  /\b(?:[A-Z][a-z]+ ){1,3}(?:Standard|Daylight|Summer) Time\b|(?<=\b(?:[Tt]imes?|stamps?) (?:are |is )?(?:in )?)[A-Z]{2,3}T\b/;

/**
 * The zone of stamps with no offset. The nearest statement wins: the cell's, the column's, the file's, and only then
 * the site's. `timeZone` replaces what is said of the file as a whole, and each such clash is warned of.
 */
export function chooseZone(
  table: Table,
  columns: Column[],
  options: SeriesOptions,
  atMs: number,
): ZoneChoice {
  const { timeZone, siteTimeZone = "UTC" } = options;
  const { warnings } = table;
  const heading = headingOf(columns);
  const inCells = stating(
    columns.map(({ sample }) => /[(a-z][^\d]*$/i.exec(sample[0] ?? "")?.[0] ?? "").map((tail) => `0 ${tail}`),
  );
  const ofColumn = inCells ?? stating([heading, ...notesOn(table, columns)]);
  const isLocal = /\b(?:local|lst)\b/i.test(heading);
  const ofFile = fileStatement(table, columns);
  // Beside a local time, UTC is what the file says of another column.
  const stated = ofColumn ?? (isLocal && ofFile?.zone === "UTC" ? null : ofFile);
  const winterName = stated?.zone?.includes("/") ? null : winterNameIn(stated?.text ?? "");

  if (timeZone && !(stated?.zone && differ(stated.zone, timeZone, atMs)))
    return { name: timeZone, isFirm: true };
  if (timeZone && stated?.zone) {
    const hasRival = table.columns.some((column) => column.kind === "stamp" && !columns.includes(column));
    const stands = ofColumn && !winterName && (inCells || hasRival);
    warnings.push(
      stands
        ? `${excerpt(columns[0].label)} was read in ${stated.zone}, as the file says, and not in timeZone.`
        : `The stamps were read in ${timeZone}, as timeZone says, though the file says ${winterName ?? stated.zone}.`,
    );
    return { name: stands ? stated.zone : timeZone, isFirm: true };
  }
  if (stated?.zone) {
    if (winterName)
      warnings.push(
        `${winterName} was taken as ${stated.zone} all year. If the clock follows daylight saving, set timeZone.`,
      );
    else if (stated.isInPassing)
      warnings.push(
        `The stamps were read in ${stated.zone}, which the file mentions. If that is wrong, set timeZone.`,
      );
    else if (stated.text === solarTime)
      warnings.push(
        `The stamps are in local solar time (LST), taken as ${stated.zone} from the longitude. If that is wrong, set timeZone.`,
      );
    return { name: stated.zone, isFirm: ofColumn !== null };
  }
  const words = `${heading} ${stated?.text ?? ""}`;
  const isStandard = /\blst\b|\bstandard time\b/i.test(words) && siteTimeZone !== "UTC";
  const name = isStandard ? standardZone(siteTimeZone, atMs) : siteTimeZone;
  if (/\b(?:local|lst)\b/i.test(words)) {
    if (name === "UTC" || isStandard)
      warnings.push(
        `The file says that its stamps are local, but not where: they were read in ${name}. If that is wrong, set timeZone.`,
      );
  } else {
    const unknown = stated?.text ?? zoneLikeWord.exec(heading)?.[0] ?? unknownZone.exec(heading)?.[0];
    if (unknown !== undefined)
      warnings.push(
        `The file's time zone, ${excerpt(unknown)}, is not understood and was not used: set timeZone.`,
      );
  }
  return { name, isFirm: false };
}

const solarTime = "local solar time";

function differ(zone: string, other: string, atMs: number): boolean {
  const year = new Date(atMs).getUTCFullYear();
  return [0, 6].some(
    (month) => zoneOffset(zone)(Date.UTC(year, month, 15)) !== zoneOffset(other)(Date.UTC(year, month, 15)),
  );
}

function stating(texts: string[]): Statement | null {
  return texts.map((text) => ({ zone: zoneIn(text), text })).find(({ zone }) => zone) ?? null;
}

/** The clauses of the metadata that open with a column's name: `local_time in Europe/Berlin`, `HH = hour in UT`. */
function notesOn({ preamble }: Table, columns: Column[]): string[] {
  const names = columns.map(({ name }) => name).filter((name) => name !== "");
  return preamble
    .flatMap(({ text }) => text.slice(0, 500).split(/,|(?<=units):/i))
    .map((clause) => clause.replace(/^\W+/, ""))
    .filter((clause) =>
      names.some(
        (name) => clause.startsWith(name) && /^(?: +[=:]|=| (?:in|is) )/.test(clause.slice(name.length)),
      ),
    );
}

function fileStatement(table: Table, columns: Column[]): Statement | null {
  const keyed = zoneInColumn(table) ?? keyedZone(table);
  if (keyed !== null) return { zone: zoneOf(keyed), text: keyed };
  const notes = notesOf(table);
  const prose = notes.filter((text) => saysOfTimes.test(text) && !ofTheFile.test(text));
  const mentions = notes
    // A load zone may be called WEST.
    .map((text) => text.replace(/\((?:last )?updated[^)]*\)|(?<!WET\/)\bWEST\b/gi, ""))
    .filter((text) => mentionsTimes.test(text) && !ofTheFile.test(text) && !ofAnEvent.test(text));
  const said = stating(prose);
  if (said) return said;
  if (table.isBuoy || table.columns.some(({ unpack }) => unpack === unpackIsdWind))
    return { zone: "UTC", text: "" };
  if (columns.some(isMarketStamp)) return { zone: "+10:00", text: "" };
  const mentioned = stating(mentions);
  if (mentioned) return { ...mentioned, isInPassing: true };
  const local = prose.find((text) => /\bLST\b|\blocal (?:\w+ )?time/i.test(text));
  if (!local) {
    const name = [...prose, ...mentions].map((text) => unknownZone.exec(text)?.[0]).find(Boolean);
    return name ? { zone: null, text: name } : null;
  }
  // NASA POWER's LST is the solar time of the middle of a 15° band. Elsewhere it is the local standard time.
  const longitude = Number(/longitude\W+?(-?\d+(?:\.\d+)?)/i.exec(notes.join(" "))?.[1]);
  const isSolar = /solar/i.test(local) || notes[0].includes("-BEGIN HEADER-");
  if (!isSolar || !(Math.abs(longitude) <= 180)) return { zone: null, text: local };
  return { zone: offsetName(60 * Math.round(longitude / 15)), text: solarTime };
}

/** The value of a key such as `Time Zone`: after a colon, in the next cell, or in the cell below. */
function keyedZone({ preamble, columns }: Table): string | null {
  // A TMY3 file's first line is its station, name, state, zone, latitude, longitude and elevation.
  const station = preamble.find(({ cells }) => cells.length >= 7 && /^\d{6}$/.test(cells[0]));
  if (station && /^date \(mm\/dd\/yyyy\)$/i.test(columns[0].name)) return station.cells[3];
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

import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import { hourMs, minuteMs } from "../../formats/timeZone.ts";
import type { SeriesValues } from "../../store/catalogue/windRecords.ts";

/** A stored hour is its start, its mean speed, its samples, and how many of them have power. */
export const VALUES_PER_HOUR = 4;

/** What one series has of one hour. */
export interface HourPart {
  /** The series' place in the order of import. */
  series: number;
  speed: number;
  /** The time that its samples stand for. */
  coveredMs: number;
  /** The part of the hour that lies within the series' span, from the hour's start. */
  span: Span;
  /** Its samples that have power, as a range of the series' scatter. */
  firstPair: number;
  pairs: number;
}

export interface RecordHour {
  startMs: number;
  /** In the order of import. */
  parts: HourPart[];
}

type Span = [fromMs: number, toMs: number];

/** Every hour that any series has, in order. */
export function joinSeries(series: readonly SeriesValues[]): RecordHour[] {
  const hours = new Map<number, RecordHour>();
  for (const [place, { report, hourlyValues }] of series.entries()) {
    const values = bytesToFloat64(hourlyValues);
    let firstPair = 0;
    for (let at = 0; at < values.length; at += VALUES_PER_HOUR) {
      const startMs = values[at];
      const pairs = values[at + 3];
      const coveredMs = Math.min(hourMs, values[at + 2] * report.stepMinutes * minuteMs);
      // A row that straddles two hours counts wholly in one, so the span is at least what the samples cover.
      const fromMs = Math.min(Math.max(0, report.startMs - startMs), hourMs - coveredMs);
      const toMs = Math.max(Math.min(hourMs, report.endMs - startMs), fromMs + coveredMs);
      const part: HourPart = {
        series: place,
        speed: values[at + 1],
        coveredMs,
        span: [fromMs, toMs],
        firstPair,
        pairs,
      };
      const known = hours.get(startMs);
      if (known) known.parts.push(part);
      else hours.set(startMs, { startMs, parts: [part] });
      firstPair += pairs;
    }
  }
  return [...hours.values()].sort((a, b) => a.startMs - b.startMs);
}

/**
 * The parts that count, each with the time that it stands for. The fullest comes first, and of equals the latest.
 * Each other part counts only for the share of its span that those before it do not reach.
 */
export function weighParts(parts: readonly HourPart[]): { part: HourPart; weightMs: number }[] {
  const ranked = parts.toSorted((a, b) => b.coveredMs - a.coveredMs || b.series - a.series);
  const weighed = ranked.map((part, rank) => {
    const share = lengthOutside(part.span, ranked.slice(0, rank)) / (part.span[1] - part.span[0]);
    return { part, weightMs: part.coveredMs * share };
  });
  return weighed.filter(({ weightMs }) => weightMs > 0);
}

export function joinedSpeed(parts: readonly HourPart[]): number {
  const weighed = parts.length > 1 ? weighParts(parts) : [{ part: parts[0], weightMs: 1 }];
  if (weighed.length === 1) return weighed[0].part.speed;
  const totalMs = weighed.reduce((sum, { weightMs }) => sum + weightMs, 0);
  return weighed.reduce((sum, { part, weightMs }) => sum + part.speed * weightMs, 0) / totalMs;
}

export function spansWholeHour(parts: readonly HourPart[]): boolean {
  return lengthOutside([0, hourMs], parts) === 0;
}

function lengthOutside([fromMs, toMs]: Span, parts: readonly HourPart[]): number {
  let [reachedMs, outsideMs] = [fromMs, 0];
  for (const { span } of parts.toSorted((a, b) => a.span[0] - b.span[0])) {
    outsideMs += Math.max(0, Math.min(span[0], toMs) - reachedMs);
    reachedMs = Math.max(reachedMs, span[1]);
  }
  return outsideMs + Math.max(0, toMs - reachedMs);
}

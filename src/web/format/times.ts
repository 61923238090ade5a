import { significant } from "./numbers.ts";

export const DAY_MS = 86_400_000;

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Such as 2026-01-31 14:05, in the browser's time zone. */
export function localTime(instant: string): string {
  const date = new Date(instant);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace("T", " ");
}

export function duration(from: string, to: string): string {
  const seconds = (Date.parse(to) - Date.parse(from)) / 1000;
  return seconds < 120 ? `${significant(seconds, 2)} s` : `${significant(seconds / 60)} min`;
}

/** The calendar day at a site, whose zone is an IANA name or an offset such as +05:30. */
export function dayIn(epochMs: number, timeZone: string): string {
  const [, sign, hours, minutes = "0"] = timeZone.match(/([+-])(\d\d?):?(\d\d)?$/) ?? [];
  if (!sign || timeZone.startsWith("Etc/")) return new Date(epochMs).toLocaleDateString("sv", { timeZone });
  const offsetMs = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  return new Date(epochMs + offsetMs).toISOString().slice(0, 10);
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function describeSpan(span: { from: string; to: string } | null): string {
  return span ? `${span.from} to ${span.to}` : "none";
}

import { excerpt } from "../bytes/fileError.ts";
import { zoneOffset } from "../timeZone.ts";
import { count } from "./numbers.ts";

const MAX_LISTED = 30;

/** "1 hour", "1,200 hours". */
export function counted(howMany: number, noun: string): string {
  return `${count(howMany)} ${noun}${howMany === 1 ? "" : "s"}`;
}

/** The first of some names, each quoted. */
export function listed(names: string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return names.slice(0, MAX_LISTED).map(excerpt).join(", ") + more;
}

/** "2026-01-31 06:00", in UTC. */
export function describeInstant(instant: string | number): string {
  return new Date(instant).toISOString().slice(0, 16).replace("T", " ");
}

/** "2026-01-31 06:00 (Europe/Berlin)". */
export function clockTime(utcMs: number, timeZone: string): string {
  return `${describeInstant(utcMs + zoneOffset(timeZone)(utcMs))} (${timeZone})`;
}

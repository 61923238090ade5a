import { zoneOffset } from "../timeZone.ts";
import { formatCount } from "./formatCount.ts";

/** "1 hour", "1,200 hours". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "2026-01-31 06:00 (Europe/Berlin)". */
export function clockTime(utcMs: number, timeZone: string): string {
  const clock = new Date(utcMs + zoneOffset(timeZone)(utcMs)).toISOString();
  return `${clock.slice(0, 10)} ${clock.slice(11, 16)} (${timeZone})`;
}

/** The UTC date of an instant, as `2020-07-05`. A number is milliseconds since 1970. */
export function isoDate(at: Date | number): string {
  // Not the first ten characters, as a year past 9999 takes more.
  return new Date(at).toISOString().split("T")[0];
}

/** Histories and measured days are in hours from midnight, this many whatever the clock does. */
export const HOURS_PER_DAY = 24;

const [FEWEST_DAYS, MOST_DAYS, DAYS_STEP] = [32, 512, 8];
/** A solve's storing and fitting take about as long as this many bus-hours of a day, on code not yet warm. */
const OVERHEAD_BUS_HOURS = 2000;
/** The share of the study's time that its days may take. */
const TIME_SHARE = 0.07;

/** The days that a study of this many solves can afford. It counts work and reads no clock, so every attempt agrees. */
export function daysForStudy(solves: number, busHours: number): number {
  const affordable = (TIME_SHARE * solves * (busHours + OVERHEAD_BUS_HOURS)) / busHours;
  return Math.min(MOST_DAYS, Math.max(FEWEST_DAYS, DAYS_STEP * Math.floor(affordable / DAYS_STEP)));
}

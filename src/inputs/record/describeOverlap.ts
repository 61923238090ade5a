import { clockTime, counted } from "../../formats/text/phrases.ts";
import type { SeriesOverlap } from "../../store/catalogue/windSeries.ts";
import { joinedSpeed, type RecordHour, spansWholeHour, weighParts } from "./joinSeries.ts";

/** Files that round the same measurements differently agree this closely, in m/s. */
const SAME_SPEED = 0.01;

/** How the last series to be imported, which is at `place`, meets those before it. */
export function describeOverlap(
  hours: readonly RecordHour[],
  place: number,
  timeZone: string,
): { overlap: SeriesOverlap; warnings: string[] } {
  const overlap = { partialHours: 0, repeatedHours: 0, conflictingHours: 0 };
  const conflicts = { firstMs: 0, largest: 0, replaced: 0 };
  for (const { startMs, parts } of hours) {
    const own = parts[parts.length - 1];
    if (parts.length === 1 || own.series !== place) continue;
    const earlier = parts.slice(0, -1);
    const difference = Math.abs(own.speed - joinedSpeed(earlier));
    if (!spansWholeHour([own]) || !spansWholeHour(earlier)) overlap.partialHours++;
    else if (difference <= SAME_SPEED) overlap.repeatedHours++;
    else {
      if (overlap.conflictingHours++ === 0) conflicts.firstMs = startMs;
      conflicts.largest = Math.max(conflicts.largest, difference);
      if (weighParts(parts)[0].part === own) conflicts.replaced++;
    }
  }

  const { partialHours, repeatedHours, conflictingHours } = overlap;
  const warnings: string[] = [];
  if (conflictingHours > 0) {
    const kept = conflictingHours - conflicts.replaced;
    const rule =
      kept === 0
        ? "This file is used for them, as the later import"
        : `The record keeps ${counted(kept, "hour")} for which it has more samples, and this file is used for the rest`;
    warnings.push(
      `The file disagrees with the site's record in ${counted(conflictingHours, "hour")} from ${clockTime(conflicts.firstMs, timeZone)}, by up to ${conflicts.largest.toFixed(2)} m/s. ${rule}; delete this series to undo that.`,
    );
  }
  if (repeatedHours > 0)
    warnings.push(
      `The file repeats ${counted(repeatedHours, "hour")} of the site's record; each counts once.`,
    );
  if (partialHours > 0) {
    warnings.push(
      `The file meets the site's record within ${counted(partialHours, "hour")}, where the two are joined by their samples.`,
    );
  }
  return { overlap, warnings };
}

import type { StartUpCost } from "./grid.ts";
import type { CommitmentRules, CommittedGenerator } from "./unitSettings.ts";

export interface CommitmentSummary {
  starts: number;
  stops: number;
  /** Of starts and stops together. */
  startUpCost: number;
  /** The stops' part of it. */
  shutDownCost: number;
  /** One sentence for each rule that a unit breaks. */
  breaches: string[];
}

type Scheduled = CommitmentRules & Pick<CommittedGenerator, "on" | "label">;

/** Without an initial state hour 0 is free: no start, no time owed, and the first start after it is cold. */
export function summariseCommitment(units: Scheduled[]): CommitmentSummary {
  const summary: CommitmentSummary = { starts: 0, stops: 0, startUpCost: 0, shutDownCost: 0, breaches: [] };
  for (const unit of units) {
    const { on, initial, label } = unit;
    let [wasOn, heldHours] = [initial?.on ?? on[0], initial?.hours ?? Infinity];
    for (const [hour, isOn] of on.entries()) {
      if (isOn !== wasOn) {
        const owedHours = isOn ? unit.minDownHours : unit.minUpHours;
        if (heldHours < owedHours) {
          summary.breaches.push(
            `${label} ${isOn ? "starts" : "stops"} in hour ${hour} after ${heldHours} h ${isOn ? "off" : "on"}, ` +
              `short of its minimum ${isOn ? "down" : "up"} time of ${owedHours} h`,
          );
        }
        summary[isOn ? "starts" : "stops"]++;
        summary.startUpCost += isOn ? startCost(unit.startUpCosts, heldHours) : unit.shutDownCost;
        if (!isOn) summary.shutDownCost += unit.shutDownCost;
        [wasOn, heldHours] = [isOn, 0];
      }
      heldHours++;
    }
    if (unit.mustRun && on.includes(false))
      summary.breaches.push(`${label} must run, but is off in hour ${on.indexOf(false)}`);
  }
  return summary;
}

/** A start that comes sooner than any listed is as hot as the first. */
export function startCost(costs: StartUpCost[], hoursOff: number): number {
  return (costs.findLast((start) => start.hoursOff <= hoursOff) ?? costs[0])?.cost ?? 0;
}

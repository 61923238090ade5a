import type { Audit } from "./audit.ts";

export function checkStorage(audit: Audit): void {
  for (const [s, store] of (audit.problem.storage ?? []).entries()) {
    const [chargeMw, dischargeMw] = [audit.row("chargeMw", s), audit.row("dischargeMw", s)];
    let energyMwh = store.initialMwh;
    for (const [hour, reportedMwh] of audit.row("storedMwh", s).entries()) {
      const check = (what: string, value: number, lower: number, upper: number): void =>
        audit.within(`the ${what} of storage ${s}`, hour, value, lower, upper);
      energyMwh +=
        chargeMw[hour] * (store.chargeEfficiency ?? 1) - dischargeMw[hour] / (store.dischargeEfficiency ?? 1);
      check("charge", chargeMw[hour], 0, store.chargeMw);
      check("discharge", dischargeMw[hour], 0, store.dischargeMw);
      check("energy", energyMwh, hour === audit.hours - 1 ? store.initialMwh : 0, store.capacityMwh);
      check("reported energy", reportedMwh, energyMwh, energyMwh);
      audit.inject(store.bus, hour, dischargeMw[hour] - chargeMw[hour]);
      audit.poweredBuses[hour].add(store.bus);
    }
  }
}

export function checkDcLines(audit: Audit): void {
  const { grid, useDcLines, dcLines = [] } = audit.problem;
  for (const [d, line] of [...(useDcLines ? (grid.dcLines ?? []) : []), ...dcLines].entries()) {
    const { fromBus, toBus, minMw = -Infinity, maxMw = Infinity, lossMw = 0, lossFraction = 0 } = line;
    const exists = audit.netMw.has(fromBus) && audit.netMw.has(toBus);
    for (const [hour, flowMw] of audit.row("dcFlowMw", d).entries()) {
      audit.within(`the flow on DC line ${d}`, hour, flowMw, exists ? minMw : 0, exists ? maxMw : 0);
      if (!exists) continue;
      audit.inject(fromBus, hour, -flowMw);
      audit.inject(toBus, hour, flowMw - lossMw - lossFraction * flowMw);
      audit.poweredBuses[hour].add(fromBus).add(toBus);
    }
  }
}

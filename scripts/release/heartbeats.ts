/**
 * The SQL that makes the worker of each job in hand seem alive for a day, or long dead. Any server gives a dead worker's
 * run back to the queue, at a moment of its own, so its status stands still only while the worker seems alive.
 */
export function makeWorkersSeem(state: "alive" | "dead"): string {
  const at = `now() ${state === "alive" ? "+" : "-"} interval '1 day'`;
  return `UPDATE pgboss.job SET started_on = ${at}, heartbeat_on = ${at} WHERE state = 'active'`;
}

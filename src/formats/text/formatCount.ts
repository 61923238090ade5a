/** A count as a message shows it: 35,808. */
export function formatCount(count: number): string {
  return count < 1e15 ? count.toLocaleString("en-US") : "over 10^15";
}

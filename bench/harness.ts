/** What every benchmark shares: choosing cases, CPU time, and reporting a figure against its target. */
import { hasPublicData } from "../tests/support/referenceFiles.ts";

const MAX_GROWTH = 1.25;

export function exitWithoutPublicData() {
  if (hasPublicData) return;
  console.log("Skipped: this needs the public data (docs/public-data.md).");
  process.exit(0);
}

/** The cases that the command line names, or else all. */
export function chosenCases<Case>(cases: Record<string, Case>): [name: string, Case][] {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !Object.hasOwn(cases, name));
  if (unknown !== undefined) {
    console.error(`There is no case "${unknown}": choose from ${Object.keys(cases).join(", ")}.`);
    process.exit(1);
  }
  return Object.entries(cases).filter(([name]) => names.length === 0 || names.includes(name));
}

/** Of all this process's threads, the compiler's and the collector's among them. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export const peakMb = () => process.resourceUsage().maxRSS / 1024;

export const show = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

/** A missed target fails the benchmark, once it has run to its end. */
export function target(wanted: string, isMet: boolean) {
  console.log(`    ${isMet ? "met" : "MISSED"}: ${wanted}`);
  if (!isMet) process.exitCode = 1;
}

export function report(what: string, measured: string) {
  console.log(`${what}\n    ${measured}`);
}

/** `fifth` does a fifth of the work, and gives the MB in use after it. The first fills the caches. */
export async function reportGrowth(what: string, fifth: (index: number) => Promise<number>) {
  console.log(what);
  const sizesMb: number[] = [];
  for (let i = 0; i < 5; i++) {
    sizesMb.push(await fifth(i));
    console.log(`    after ${i + 1}/5: ${show(sizesMb[i])} MB`);
  }
  target(`at most ${MAX_GROWTH}× from the second fifth to the last`, sizesMb[4] <= MAX_GROWTH * sizesMb[1]);
}

import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join, relative } from "node:path";

/** One part of the build. Paths are relative to the checkout, and may be files or folders. */
export interface Step {
  name: string;
  inputs: string[];
  outputs: string[];
  /** Paths under the inputs and outputs that belong to other steps. */
  except?: string[];
  /** Writes each output to the same path under `staging`. */
  run(staging: string): void | Promise<void>;
}

const CACHE = "node_modules/.cache/windfall";
const INPUTS_OF_EVERY_STEP = ["package-lock.json", "scripts/build"];

/**
 * Runs a step unless its inputs and outputs are as it last left them. Only changed files are replaced, each
 * in one move, so a server or a test run that is using the last build never meets half a file.
 */
export async function runStep(step: Step): Promise<void> {
  const stampFile = join(CACHE, `${step.name}.stamp`);
  const inputHash = hashOf(listFiles([...INPUTS_OF_EVERY_STEP, ...step.inputs], step.except));
  const stamp = (): string => `${inputHash} ${hashOf(listFiles(step.outputs, step.except))}`;
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, "utf8") === stamp()) return;

  console.error(`Building ${step.name}`);
  fs.mkdirSync(CACHE, { recursive: true });
  // Inside the checkout, so that a rename never crosses devices.
  const staging = fs.mkdtempSync(".staging-");
  try {
    await step.run(staging);
    publish(step, staging);
    fs.writeFileSync(stampFile, stamp());
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function publish(step: Step, staging: string): void {
  const stale = new Set(listFiles(step.outputs, step.except));
  for (const staged of listFiles(step.outputs.map((output) => join(staging, output)))) {
    const path = relative(staging, staged);
    if (stale.delete(path) && fs.readFileSync(path).equals(fs.readFileSync(staged))) continue;
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.renameSync(staged, path);
  }
  for (const path of stale) fs.rmSync(path, { force: true });
}

export function listFiles(paths: string[], except: string[] = []): string[] {
  return paths.flatMap((path) => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats || except.some((other) => join(other) === path)) return [];
    if (!stats.isDirectory()) return [path];
    const names = fs.readdirSync(path).sort();
    return listFiles(
      names.map((name) => join(path, name)),
      except,
    );
  });
}

function hashOf(files: string[]): string {
  const hash = createHash("sha1");
  for (const file of files) hash.update(`${file}\0`).update(fs.readFileSync(file));
  return hash.digest("hex");
}

export function writeStaged(staging: string, path: string, content: string): void {
  fs.mkdirSync(dirname(join(staging, path)), { recursive: true });
  fs.writeFileSync(join(staging, path), content);
}

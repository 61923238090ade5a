import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Runs an installed package's command on this Node, and shows its output only if it fails. */
export function runTool(
  packageName: string,
  command: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): void {
  const folder = join("node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, bin[command]), ...args], {
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
}

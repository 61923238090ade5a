// Runs `npm ci` unless node_modules already matches the lock file. Plain JavaScript: nothing is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled() {
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync("node_modules/.package-lock.json")) return false;
  return Object.entries(readJson("package-lock.json").packages).every(([path, { version, optional }]) => {
    if (path === "") return true;
    const manifest = `${path}/package.json`;
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  });
}

if (!isInstalled()) {
  console.error("Installing dependencies");
  const args = [
    "ci",
    // The build needs these whatever NODE_ENV says.
    "--include=dev",
    "--include=optional",
    // No dependency needs its install script, and Prisma's would download an engine that is never used.
    "--ignore-scripts",
    // As `prepare`, this inherits the settings of an outer `npm install --global` or `npm pack --dry-run`.
    "--global=false",
    "--dry-run=false",
    "--prefix=.",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ];
  // Standard output is left to the command that follows.
  const { status } = spawnSync("npm", args, { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  process.exitCode = status ?? 1;
}

import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const executablePath = [
  process.env.CHROMIUM_PATH,
  ...(process.env.PATH ?? "").split(":").map((dir) => `${dir}/chromium`),
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
].find((path) => path && existsSync(path));

/** Browser tests use `skipIf(skipBrowser)`. With WINDFALL_REQUIRE_BROWSER=1, as in CI, they fail instead. */
export const skipBrowser = !executablePath && process.env.WINDFALL_REQUIRE_BROWSER !== "1";

export function launchBrowser() {
  if (!executablePath)
    throw new Error("No Chromium was found: install it, or set CHROMIUM_PATH to its path.");
  return chromium.launch({ executablePath, timeout: 0 });
}

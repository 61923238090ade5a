import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** The user's own data folder, by the platform's convention. */
export function defaultDataDir(): string {
  const xdgDataHome = process.env.XDG_DATA_HOME;
  if (xdgDataHome && isAbsolute(xdgDataHome)) return join(xdgDataHome, "windfall");
  const folder = process.platform === "darwin" ? "Library/Application Support" : ".local/share";
  return join(homedir(), folder, "windfall");
}

/** The grid and each table that a study file names. */
export function namedPaths(study: unknown): string[] {
  const within = (value: unknown, key: string): string[] => {
    if (typeof value === "string") return ["grid", "file", "measurements"].includes(key) ? [value] : [];
    if (Array.isArray(value)) return value.flatMap((item) => within(item, key));
    return Object.entries(value ?? {}).flatMap(([name, item]) => within(item, name));
  };
  return [...new Set(within(study, ""))];
}

const partsOf = (path: string): string[] => path.split(/[\\/]/).filter((part) => !/^\.{0,2}$/.test(part));

/**
 * A browser hides where a file lies, so a path is matched by its end: these are the chosen files and folders that share
 * the most trailing parts with it. A path such as "." is the folder that was chosen.
 */
export function matchPath(named: string, chosen: string[]): string[] {
  const wanted = partsOf(named).reverse();
  const all = chosen.flatMap((path) =>
    path.split("/").map((_, end, parts) => parts.slice(0, end + 1).join("/")),
  );
  const candidates = [...new Set(all)];
  if (wanted.length === 0) return candidates.filter((path) => !path.includes("/") && !chosen.includes(path));
  const shared = candidates.map((path) => {
    const parts = path.split("/").reverse();
    const differs = wanted.findIndex((part, i) => part !== parts[i]);
    return differs < 0 ? wanted.length : differs;
  });
  const most = shared.reduce((a, b) => Math.max(a, b), 1);
  return candidates.filter((_, i) => shared[i] === most);
}

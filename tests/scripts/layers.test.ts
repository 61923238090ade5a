import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";

const SCIENCES = ["uncertainty", "dispatch", "estimators"];
const PURE = ["commitment", ...SCIENCES, "numerics"];
/** What each folder may import, besides itself and the files that are open to all. */
const ALLOWED: Record<string, string[]> = {
  cli: ["api/startServer.ts", "api/startWorker.ts", "api/process/settings.ts", "formats", ...PURE],
  web: [],
  api: ["runs", "inputs", "store", "formats", ...PURE],
  runs: ["inputs", "store", "formats", ...PURE],
  inputs: ["store", "formats", ...PURE],
  store: ["formats", ...PURE],
  formats: PURE,
  commitment: PURE,
  ...Object.fromEntries(SCIENCES.map((science) => [science, ["numerics"]])),
  numerics: [],
};
const LAYERS = Object.keys(ALLOWED);
const TARGETS = [
  ...LAYERS.flatMap((layer) => [`${layer}/a.ts`, `${layer}/deep/a.ts`]),
  ...ALLOWED.cli.filter((path) => path.endsWith(".ts")),
];
const DATABASE_PACKAGES = ["pg", "pg-boss", "@prisma/client/runtime/client", "@prisma/adapter-pg"];

function linesFor(file: string, layer: string, allowed: string[]) {
  const importOf = (path: string) => `import "${relative(dirname(file), path).replace(/^(?!\.)/, "./")}";`;
  const mayImport = (path: string) => [layer, ...allowed].some((prefix) => path.startsWith(prefix));
  const io = ['import "node:fs";', 'import "node:fs/promises";', 'import "pino";', 'fetch("");'];
  return [
    ...TARGETS.map((path) => ({ code: importOf(path), legal: mayImport(path) })),
    { code: importOf("userError.ts"), legal: true },
    { code: importOf("index.ts"), legal: file === "index.ts" },
    { code: importOf("store/generated/client.ts"), legal: layer === "store" },
    ...DATABASE_PACKAGES.map((name) => ({ code: `import "${name}";`, legal: layer === "store" })),
    ...io.map((code) => ({ code, legal: !PURE.includes(layer) })),
    { code: 'import "node:crypto";', legal: true },
    { code: 'import "fs";', legal: false },
  ].map((line, index) => ({ ...line, at: `src/${file}:${index + 1}` }));
}

test("the linter refuses exactly the imports that cross the layers", ({ onTestFinished }) => {
  const project = fs.mkdtempSync(join(tmpdir(), "windfall-layers-"));
  onTestFinished(() => fs.rmSync(project, { recursive: true }));
  for (const name of ["biome.json", ".gitignore"]) fs.copyFileSync(name, join(project, name));
  const files = [
    ...LAYERS.flatMap((layer) => [
      { file: `${layer}/x.ts`, layer, allowed: ALLOWED[layer] },
      { file: `${layer}/b/c/x.ts`, layer, allowed: ALLOWED[layer] },
    ]),
    { file: "index.ts", layer: "none", allowed: ["formats", ...PURE] },
    { file: "version.ts", layer: "none", allowed: [] },
  ];
  const lines = files.flatMap(({ file, layer, allowed }) => {
    const own = linesFor(file, layer, allowed);
    fs.mkdirSync(dirname(join(project, "src", file)), { recursive: true });
    fs.writeFileSync(join(project, "src", file), own.map(({ code }) => code).join("\n"));
    return own;
  });

  const { stdout } = spawnSync(
    resolve("node_modules/.bin/biome"),
    ["lint", "--reporter=github", "--max-diagnostics=none", "src"],
    { cwd: project, encoding: "utf8" },
  );

  const errors = stdout.matchAll(
    /^::error title=lint\/style\/\w+,file=(?:[^,]*\/)?(src\/[^,]+),line=(\d+)/gm,
  );
  const refused = new Set([...errors].map(([, file, line]) => `${file}:${line}`));
  expect(lines.filter(({ at, legal }) => refused.has(at) === legal)).toEqual([]);
});

/** For each folder of src/ that holds code, its loose files and the other folders that they import from. */
function readFolders() {
  const folders = new Map<string, { files: string[]; imports: Set<string> }>();
  for (const name of fs.readdirSync("src", { recursive: true, encoding: "utf8" })) {
    // The package's entry point is above the layers, and the files beside it are below them.
    if (!/\.tsx?$/.test(name) || name.includes("generated") || name === "index.ts") continue;
    const here = dirname(name);
    const folder = folders.get(here) ?? { files: [], imports: new Set() };
    folders.set(here, folder);
    folder.files.push(name);
    for (const [, path] of fs
      .readFileSync(join("src", name), "utf8")
      .matchAll(/(?:from |import\()"(\.[^"]+)"/g))
      folder.imports.add(dirname(join(here, path)));
    folder.imports.delete(here);
  }
  return folders;
}

test("no folder imports from one that leads back to it", () => {
  const folders = readFolders();
  const inCircles = [...folders].filter(([start, { imports }]) => {
    const reached = new Set(imports);
    for (const folder of reached) for (const next of folders.get(folder)?.imports ?? []) reached.add(next);
    return reached.has(start);
  });
  expect(folders.size).toBeGreaterThan(30);
  expect(inCircles.map(([name]) => name)).toEqual([]);
});

test("no folder has more than a dozen loose files", () => {
  expect([...readFolders()].filter(([, { files }]) => files.length > 12).map(([name]) => name)).toEqual([]);
});

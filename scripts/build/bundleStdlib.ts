import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = "numerics/special";
const PACKAGE_LIST = "bundled.json";

interface BundledPackage {
  name: string;
  version: string;
  text?: string;
}

/** Replaces the compiled `stdlib.js` by one that holds the code that it imports, with that code's licences beside it. */
export async function bundleStdlib(dist: string): Promise<void> {
  const { build } = await import("vite");
  const outDir = join(dist, FOLDER);
  await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    build: {
      lib: { entry: join("src", FOLDER, "stdlib.ts"), formats: ["es"], fileName: () => "stdlib.js" },
      outDir,
      emptyOutDir: false,
      minify: false,
      license: { fileName: PACKAGE_LIST },
      rolldownOptions: { output: { comments: { legal: true, jsdoc: false } } },
    },
  });
  const packages: BundledPackage[] = JSON.parse(readFileSync(join(outDir, PACKAGE_LIST), "utf8"));
  rmSync(join(outDir, PACKAGE_LIST));
  writeFileSync(join(outDir, "stdlib.licenses.md"), describeLicences(packages));
}

/** Each text once, under the packages that it covers. The Apache licence asks for their NOTICE files too. */
function describeLicences(packages: BundledPackage[]): string {
  const namesByText = new Map<string, string[]>();
  for (const { name, version, text } of packages) {
    if (!text) throw new Error(`${name} has no licence file`);
    const notice = join("node_modules", name, "NOTICE");
    const whole = existsSync(notice) ? `${readFileSync(notice, "utf8")}\n${text}` : text;
    namesByText.set(whole, [...(namesByText.get(whole) ?? []), `${name} ${version}`]);
  }
  const sections = [...namesByText].map(([text, names]) => `## ${names.join(", ")}\n\n${text}\n`);
  return ["# Licences of the code in stdlib.js\n", ...sections].join("\n");
}

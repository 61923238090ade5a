/** Where tests and benchmarks find the reference studies, and the public data that docs/public-data.md lists. */
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
/** From the checkout. A copy that lies there is used with no set-up. */
const NEIGHBOURING_COPY = "../shared/data";

/** A path in tests/reference, which holds the project's own studies, grids and answers. */
export const referencePath = (name = "") => resolve(CHECKOUT, "tests/reference", name);

export const readReference = (name: string) => JSON.parse(readFileSync(referencePath(name), "utf8"));

/** A path in the public data. They have one place, a folder or a link, because study files name them too. */
export const publicPath = (path = "") => resolve(CHECKOUT, "public-data", path);

function linkNeighbouringCopy() {
  if (existsSync(publicPath()) || !existsSync(resolve(CHECKOUT, NEIGHBOURING_COPY))) return;
  try {
    symlinkSync(NEIGHBOURING_COPY, publicPath(), "junction");
  } catch (error) {
    // Another test process may have been quicker.
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

linkNeighbouringCopy();

/** Tests that read them use `describe.skipIf(!hasPublicData)`. */
export const hasPublicData = existsSync(publicPath());

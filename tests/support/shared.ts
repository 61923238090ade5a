import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the folder of public data and reference answers that may sit beside the checkout. */
export const sharedPath = (relative: string) =>
  fileURLToPath(new URL(`../../../shared/${relative}`, import.meta.url));

/** Tests that read it use `describe.skipIf(!hasShared)`. */
export const hasShared = existsSync(sharedPath("reference"));

export const readSharedJson = (relative: string) => JSON.parse(readFileSync(sharedPath(relative), "utf8"));

import { hash } from "node:crypto";
import type { SolveKind } from "../../dispatch/solution/solution.ts";
import { float64ToBytes } from "../../formats/bytes/float64.ts";
import { KEY_BYTES } from "../../store/work/solves.ts";

/** The cache keys of `count` scenarios, end to end: SHA-256 of the LP's fingerprint, the kind and the wind's bytes. */
export function solveKeys(
  fingerprint: string,
  kind: SolveKind,
  availableMw: Float64Array,
  count: number,
): Buffer {
  const wind = float64ToBytes(availableMw);
  const windBytes = wind.length / count;
  const prefix = Buffer.concat([Buffer.from(fingerprint, "hex"), Buffer.from([kind === "exact" ? 0 : 1])]);
  const message = Buffer.concat([prefix, Buffer.alloc(windBytes)]);
  const keys = Buffer.alloc(count * KEY_BYTES);
  for (let i = 0; i < count; i++) {
    wind.copy(message, prefix.length, i * windBytes, (i + 1) * windBytes);
    keys.write(hash("sha256", message, "hex"), i * KEY_BYTES, "hex");
  }
  return keys;
}

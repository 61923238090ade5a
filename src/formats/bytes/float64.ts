import { endianness } from "node:os";

// Stored and exported vectors are little-endian. So is nearly every machine, where they are the array's own bytes.
const BIG_ENDIAN = endianness() === "BE";

export function float64ToBytes(values: Float64Array): Buffer {
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  return BIG_ENDIAN ? Buffer.from(bytes).swap64() : bytes;
}

/** Copies, as the bytes need not be aligned. Their length must be a multiple of 8. */
export function bytesToFloat64(bytes: Uint8Array): Float64Array {
  const values = new Float64Array(bytes.length / 8);
  const copy = Buffer.from(values.buffer);
  copy.set(bytes);
  if (BIG_ENDIAN) copy.swap64();
  return values;
}

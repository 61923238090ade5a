import { normalQuantile } from "../special/normalQuantile.ts";

export interface Random {
  /** In the open interval (0, 1), with 52 random bits. */
  uniform(): number;
  normal(): number;
}

/** A seeded generator (Doty-Humphrey's small fast counting one). Each named stream of a seed is independent of the others. */
export function createRandom(seed: number, stream = ""): Random {
  const state = Int32Array.of(seed, 0x243f6a88, 0x13198a2e, 1);
  const next = (): number => {
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return sum >>> 0;
  };
  const stir = (rounds: number): void => {
    for (let round = 0; round < rounds; round++) next();
  };
  stir(16);
  for (let i = 0; i < stream.length; i++) {
    state[0] ^= stream.charCodeAt(i);
    stir(4);
  }
  stir(16);

  const uniform = (): number => ((next() >>> 6) * 2 ** 26 + (next() >>> 6) + 0.5) / 2 ** 52;
  return { uniform, normal: () => normalQuantile(uniform()) };
}

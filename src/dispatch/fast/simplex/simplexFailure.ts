/** The fast path cannot vouch for an answer, most often because rounding has built up. */
export class SimplexFailure extends Error {}

/** The problem is too hard for the fast path, so a fresh start would not help. */
export class Stalled extends SimplexFailure {}

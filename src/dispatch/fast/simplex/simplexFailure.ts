/** The fast path cannot vouch for an answer, most often because rounding has built up. */
export class SimplexFailure extends Error {}

export class BasisTooLarge extends SimplexFailure {}

/** Every advisory lock. They share one space of numbers in a database, so no two may be equal. */
export const LOCKS = {
  /** That of `prisma migrate deploy`, so that either can follow the other. */
  migration: 72707369,
  /** Each process that uses the embedded Postgres shares it for as long as it runs. */
  embeddedUsers: 0x77696e64,
  /** Pruning takes it alone, and recording scenarios shares it, so that a solve is never pruned as a study finds it. */
  pruning: 0x77696e65,
  /** With a backtest's digest as the second key, so that two requests for the same one start only one. */
  backtestStart: 0x77696e66,
} as const;

import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Checks that take long run apart, in `npm run test:slow`.
const SLOW_TESTS = "tests/**/*.slow.test.ts";
const slow = process.env.WINDFALL_TESTS === "slow";

export default defineConfig({
  // Without the alias, Vitest loads graphql twice, once as CommonJS and once as a module.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: [slow ? SLOW_TESTS : "tests/**/*.test.ts"],
    exclude: slow ? [] : [SLOW_TESTS],
    globalSetup: "tests/support/globalSetup.ts",
    // Many tests wait on a database or another process, so one more worker than cores keeps both busy.
    maxWorkers: availableParallelism() + 1,
    // Loading the server anew for each file would take a fifth of the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

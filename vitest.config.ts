import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "chromium" ? "test/**/*.browser.ts" : "test/**/*.test.ts"],
    globalSetup: "test/support/cache-folder.ts",
    // Tests share no state, and loading the compiler once for each worker saves most of the suite's time.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));

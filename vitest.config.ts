import { defineConfig } from "vitest/config";

// Many tests start real programs (ours, Qt's, Chromium), which a busy machine slows down.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

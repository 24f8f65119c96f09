import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Only there to end a hang: no test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

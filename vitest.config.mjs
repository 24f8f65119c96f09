import { defineConfig } from "vitest/config";

/** These replace modules, so each needs a process of its own. The others share what is loaded. */
const MOCKING = ["test/workspace/cache.test.ts", "test/cli/{failures,repeat}.test.ts"];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "mocking", include: MOCKING } },
      {
        extends: true,
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: MOCKING, isolate: false },
      },
    ],
    unstubEnvs: true,
    setupFiles: ["test/support/setup.ts"],
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    // Only there to end a hang: no test asserts on time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

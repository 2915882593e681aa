import { defineConfig } from "vitest/config";

/** `npm test -- notebooks` runs these, once it has built and installed the wheel. */
export default defineConfig({
  test: {
    include: ["test/jupyter/*.e2e.ts"],
    fileParallelism: false,
    testTimeout: 400_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 90_000 } },
  },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Only a guard against hangs: speed is measured in `bench`.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

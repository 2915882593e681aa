import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The command's tests type into a POSIX shell, and send it signals.
    exclude: process.platform === "win32" ? ["test/cli/**"] : [],
    // Only a guard against hangs: speed is measured in `bench`.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

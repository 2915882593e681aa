import { defineConfig } from "vitest/config";

/** The tests of what people install: the `.vsix` in a real editor, and the npm package. */
export default defineConfig({
  test: {
    include: ["test/{editor,package}/*.e2e.ts"],
    fileParallelism: false,
    testTimeout: 400_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 90_000 } },
  },
});

import { defineConfig } from "vitest/config";

/** `npm test -- jupyterlab` runs these, with BICLUSTER_PYTHON set to a Python that has the wheel. */
export default defineConfig({
  test: {
    include: ["test/jupyter/*.e2e.ts"],
    testTimeout: 400_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 90_000 } },
  },
});

import { defineConfig } from "vitest/config";

/** `npm test -- quick`: the unit tests, less those that start engines or try thousands of cases. */
export default defineConfig({
  test: {
    include: [
      "test/{core,formats,result,api,package}/**/*.test.ts",
      "test/engine/language.test.ts",
    ],
    exclude: [
      "test/core/{best,bound/bound,exact/brute-force,wasm/search}.test.ts",
      "test/formats/{fuzz,limits,properties,scale}.test.ts",
      "test/result/{files,stored}.test.ts",
    ],
    // Suites on real data skip themselves when its folder is not there.
    env: { BICLUSTER_SHARED: "none" },
    silent: "passed-only",
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 60_000,
  },
});

import Mocha from "mocha";

/** Called by the editor, in its extension host. */
export async function run() {
  const mocha = new Mocha({
    timeout: 180_000,
    reporter: "json",
    reporterOptions: { output: process.env.BICLUSTER_TEST_RESULTS },
  });
  // The tests are in this bundle, not in files for mocha to load, so its globals are set by hand.
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  await import("./commands");
  await import("./kernel");
  await import("./language");
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}

/** Draws the gallery's pictures, by running the commands that its page shows on the samples. */
import { copyFile, mkdir, readFile, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { Engine } from "../src/engine/engine";
import { removeSampleFolder, sampleFolder } from "../test/editor/support/sample-folder";
import { script } from "./script";

const PICTURES = "media/gallery";

script(async () => {
  const page = await readFile("docs/gallery.md", "utf8");
  const [engine, folder] = [new Engine(resolve("dist")), await sampleFolder()];
  try {
    for (const [, cell] of page.matchAll(/^```bicluster\n([^]*?)^```/gm)) {
      await engine.run(cell, { folder, previews: false });
    }
    await rm(PICTURES, { recursive: true, force: true });
    await mkdir(PICTURES);
    for (const [, name] of page.matchAll(/\(\.\.\/media\/gallery\/(.+?)\)/g)) {
      await copyFile(join(folder, name), join(PICTURES, name));
      console.log(`Drew ${PICTURES}/${name}`);
    }
  } finally {
    await engine.dispose();
    await removeSampleFolder(folder);
  }
});

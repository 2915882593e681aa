import { Content } from "../bytes/content";
import { ZIP_SIGNATURE, openZip } from "../bytes/zip";
import { type Format, TABLE_OPTIONS } from "../format";
import { chooseSheet } from "../sheet";
import { npyTable } from "./npy";

/** One of the arrays that `numpy.savez` wrote. */
export const npz: Format = {
  kind: "binary",
  endings: ["npz"],
  signature: ZIP_SIGNATURE,
  async confirms(content) {
    const { paths } = await content.container(openZip);
    return paths.length > 0 && paths.every((path) => path.endsWith(".npy"));
  },
  options: [...TABLE_OPTIONS, "sheet"],
  async read(content, job) {
    const archive = await content.container(openZip);
    const arrays = archive.paths.map((path) => path.replace(/\.npy$/, ""));
    const array = await archive.open(archive.paths[chooseSheet(arrays, "array", job)]);
    return Content.use(array, job, (unpacked) => npyTable(unpacked, job));
  },
};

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
    const { names } = await content.container(openZip);
    return names.length > 0 && names.every((name) => name.endsWith(".npy"));
  },
  options: [...TABLE_OPTIONS, "sheet"],
  async read(content, job) {
    const archive = await content.container(openZip);
    const arrays = archive.names.map((name) => name.replace(/\.npy$/, ""));
    const name = archive.names[chooseSheet(arrays, "array", job)];
    return npyTable((await archive.unpack([name], "binary"))[name], job);
  },
};

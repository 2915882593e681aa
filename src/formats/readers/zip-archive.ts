import { ZIP_SIGNATURE, openZip } from "../bytes/zip";
import type { Format } from "../format";
import { fault } from "../job";
import { quotedList } from "../wording";

export const zipArchive: Format = {
  kind: "binary",
  endings: [],
  signature: ZIP_SIGNATURE,
  options: ["header"],
  async read(content, job) {
    const { names } = await content.container(openZip);
    const isSpreadsheet = names.some((name) =>
      /^(content\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/.test(name),
    );
    throw fault(
      job,
      isSpreadsheet
        ? "this is an .ods, .xlsb or Numbers file, which Bicluster does not read. Save it as .xlsx or .csv."
        : `this is a zip archive (${quotedList(names)}), which Bicluster does not read. Unpack it, and name a file in it.`,
    );
  },
};

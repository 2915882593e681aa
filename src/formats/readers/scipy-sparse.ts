import { Content } from "../bytes/content";
import { type Archive, ZIP_SIGNATURE, openZip } from "../bytes/zip";
import { numbered } from "../counting";
import type { RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault } from "../job";
import {
  type NumberList,
  checkedShape,
  compressedEntries,
  coordinateEntries,
  damagedMatrix,
  plainNumbers,
} from "../stored-arrays";
import { quoted } from "../message-parts";
import { readNumPyArray } from "./npy";

/** What `scipy.sparse.save_npz` wrote. */
export const scipySparse: Format = {
  kind: "binary",
  endings: ["npz"],
  signature: ZIP_SIGNATURE,
  async confirms(content) {
    const { paths } = await content.container(openZip);
    return ["format.npy", "shape.npy", "data.npy"].every((path) => paths.includes(path));
  },
  options: [],
  read: async (content, job) => readSparse(await content.container(openZip), job),
};

async function readSparse(archive: Archive, job: Job): Promise<RawMatrix> {
  const member = async <T>(name: string, read: (content: Content) => Promise<T>): Promise<T> => {
    if (!archive.paths.includes(`${name}.npy`)) throw damagedMatrix(`it has no ${name}`, job);
    return Content.use(await archive.open(`${name}.npy`), job, read);
  };
  const list = (name: string): Promise<NumberList> =>
    member(name, async (content) => (await readNumPyArray(content, job)).data);
  const whole = async (name: string): Promise<ArrayLike<number>> => {
    const numbers = await list(name);
    return plainNumbers(numbers.subarray(0, numbers.length));
  };

  const format = await member("format", async ({ opening }) =>
    opening.replaceAll("\0", "").slice(-3),
  );
  if (!["csr", "csc", "coo"].includes(format)) {
    throw fault(
      job,
      `the sparse format ${quoted(format)} is not read. Save matrix.tocsr() instead.`,
    );
  }
  const shape = checkedShape(await whole("shape"), job);
  const areBooleans = await member("data", async ({ opening }) => opening.includes("'|b1'"));
  const data = await list("data");
  const listed =
    format === "coo"
      ? coordinateEntries(shape, { rows: await list("row"), columns: await list("col"), data }, job)
      : compressedEntries(
          shape,
          format === "csr" ? "rows" : "columns",
          { starts: await whole("indptr"), indices: await list("indices"), data },
          job,
        );
  return {
    format: "SciPy sparse matrix",
    layout: "long",
    addsRepeats: !areBooleans,
    rows: { ids: numbered(shape[0]), annotations: [] },
    columns: { ids: numbered(shape[1]), annotations: [] },
    ...listed,
  };
}

import { type Archive, ZIP_SIGNATURE, openZip } from "../bytes/zip";
import { forEachRow } from "../coded-matrix";
import { numbered } from "../counting";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault, inSteps } from "../job";
import { checkLimit } from "../limits";
import { ValueTable } from "../values/value-table";
import { quoted } from "../wording";
import { type NumberArray, parseArray } from "./npy";

/** What `scipy.sparse.save_npz` wrote. */
export const scipySparse: Format = {
  kind: "binary",
  endings: ["npz"],
  signature: ZIP_SIGNATURE,
  async confirms(content) {
    const { names } = await content.container(openZip);
    return ["format.npy", "shape.npy", "data.npy"].every((name) => names.includes(name));
  },
  options: [],
  read: async (content, job) => readSparse(await content.container(openZip), job),
};

async function readSparse(archive: Archive, job: Job): Promise<RawMatrix> {
  const files = await archive.unpack(archive.names, "binary");
  const damaged = (what: string): Error =>
    fault(job, `this sparse matrix is damaged: ${what}. Save it again.`);
  const array = async (name: string): Promise<NumberArray["data"]> => {
    if (!files[`${name}.npy`]) throw damaged(`it has no ${name}`);
    return (await parseArray(files[`${name}.npy`], job)).data;
  };
  const format = String.fromCharCode(...files["format.npy"].slice(-12).filter(Boolean)).slice(-3);
  if (!["csr", "csc", "coo"].includes(format)) {
    throw fault(
      job,
      `the sparse format ${quoted(format)} is not read. Save matrix.tocsr() instead.`,
    );
  }
  const shape = Array.from(await array("shape"), Number);
  if (shape.length !== 2 || !shape.every((length) => Number.isInteger(length) && length >= 0))
    throw damaged("its shape is not a matrix's");
  const [rows, columns] = shape;
  checkLimit("rows", rows, job.name);
  checkLimit("columns", columns, job.name);

  const data = await array("data");
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const add = (row: number, column: number, entry: number): void => {
    if (!(row >= 0 && row < rows && column >= 0 && column < columns))
      throw damaged(`entry ${entry + 1} lies outside it`);
    entries.add(row, column, values.ofNumber(Number(data[entry]), row + 1));
  };

  if (format === "coo") {
    const [rowIndex, columnIndex] = [await array("row"), await array("col")];
    inSteps(job, "Reading entries", data.length, (from, to) => {
      for (let entry = from; entry < to; entry++)
        add(Number(rowIndex[entry]), Number(columnIndex[entry]), entry);
    });
  } else {
    const indices = await array("indices");
    const starts = Int32Array.from(await array("indptr"), Number);
    const rises = starts.every((start, at) => (at === 0 ? start === 0 : start >= starts[at - 1]));
    const lines = format === "csr" ? rows : columns;
    if (!rises || starts.length !== lines + 1 || starts[lines] > data.length)
      throw damaged("its index pointers do not fit");
    forEachRow(starts, job, "Reading entries", (line, from, to) => {
      for (let entry = from; entry < to; entry++) {
        if (format === "csr") add(line, Number(indices[entry]), entry);
        else add(Number(indices[entry]), line, entry);
      }
    });
  }
  return {
    format: "SciPy sparse matrix",
    layout: "long",
    rows: { ids: numbered(rows), annotations: [] },
    columns: { ids: numbered(columns), annotations: [] },
    entries,
    values,
  };
}

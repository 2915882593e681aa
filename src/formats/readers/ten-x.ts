import type { Axis } from "../../core/model/dataset";
import { Content } from "../bytes/content";
import type { RawMatrix } from "../entries";
import { type Job, fault } from "../job";
import type { Folder, Source } from "../source";
import { cellsOf } from "../table/table";
import { Scanner } from "../text/scanner";
import { countText, quotedList } from "../message-parts";

/** GEO puts the sample's name before each file's, as in GSM1_matrix.mtx.gz. */
const MATRIX = /^(.*)matrix\.mtx(\.gz)?$/i;

/** One file for each sample. A Mac leaves a `._` twin beside every file that it copies. */
export function tenXMatrices(files: readonly string[]): string[] {
  const matrices = files.filter((file) => MATRIX.test(file) && !file.startsWith("._"));
  const sampleOf = (file: string): string | undefined => MATRIX.exec(file)?.[1];
  return matrices.filter(
    (file) => file === matrices.find((one) => sampleOf(one) === sampleOf(file)),
  );
}

export async function matrixIn(folder: Folder, job: Job): Promise<Source> {
  const matrices = tenXMatrices(await folder.list());
  if (matrices.length === 1) return { ...(await folder.open(matrices[0])), folder };
  throw fault(
    job,
    matrices.length === 0
      ? "this is a folder, and has no 10x matrix.mtx. Name a file in it."
      : `this folder has several matrices: ${quotedList(matrices)}. Name one.`,
  );
}

/** A Matrix Market file is 10x's if its genes and barcodes lie beside it. */
export async function withTenXLabels(
  raw: RawMatrix,
  { name, folder }: Source,
  job: Job,
): Promise<RawMatrix> {
  const sample = MATRIX.exec(name.replace(/^.*[\\/]/, ""))?.[1];
  if (sample === undefined || !folder) return raw;
  const files = await folder.list();
  const sibling = (...stems: string[]): string | undefined => {
    const wanted = stems.flatMap((stem) =>
      [".tsv", ".tsv.gz"].map((end) => (sample + stem + end).toLowerCase()),
    );
    return files.find((file) => wanted.includes(file.toLowerCase()));
  };
  const [features, barcodes] = [sibling("features", "genes"), sibling("barcodes")];
  if (!features && !barcodes) return raw;
  if (!features || !barcodes) {
    const lacking = features ? "barcodes.tsv" : "features.tsv or genes.tsv";
    throw fault(job, `this 10x matrix has no ${sample}${lacking} beside it. Put it there.`);
  }
  return {
    ...raw,
    format: "10x Matrix Market",
    convention: "10x",
    rows: await readLabels(await folder.open(features), raw.rows, "rows", job),
    columns: await readLabels(await folder.open(barcodes), raw.columns, "columns", job),
  };
}

async function readLabels(source: Source, axis: Axis, side: string, parent: Job): Promise<Axis> {
  const job = { ...parent, name: source.name };
  const lines: string[][] = [];
  await Content.use(source, job, async (content) => {
    await content.decodeAsText();
    await new Scanner({ delimiter: "\t", hasQuotes: true }, job).scanAll(
      content.stream.chunks(),
      (row) => {
        if (!row.isEmpty(0) && lines.length <= axis.ids.length) lines.push(cellsOf(row));
      },
    );
  });
  if (lines.length !== axis.ids.length) {
    const found =
      lines.length > axis.ids.length ? "more lines" : `only ${countText(lines.length, "line")}`;
    throw fault(
      job,
      `the matrix has ${countText(axis.ids.length)} ${side}, but this has ${found}. Use the files of one run.`,
    );
  }
  const [ids, titles, types] = [0, 1, 2].map((field) => lines.map((cells) => cells[field] ?? ""));
  return {
    ids,
    ...(titles.some(Boolean) && { titles }),
    annotations: types.some(Boolean) ? [{ name: "feature type", values: types }] : [],
  };
}

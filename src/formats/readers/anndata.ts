import type { Annotation, Axis } from "../../core/model/dataset";
import { HDF5_SIGNATURE, type Hdf5Node, openHdf5 } from "../bytes/hdf5";
import type { RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault } from "../job";
import { chooseSheet } from "../sheet";
import { type MatrixShape, checkedShape, compressedEntries, denseEntries } from "../stored-arrays";

/** What scanpy, CELLxGENE and others call the symbols of genes that are indexed by their ids. */
const SYMBOLS = /^(gene_?symbols?|feature_name|gene_?names?|symbol)$/i;

/** AnnData's `.h5ad`: a row for each cell, with `obs` and `var` as annotations. */
export const anndata: Format = {
  kind: "binary",
  endings: ["h5ad"],
  signature: HDF5_SIGNATURE,
  async confirms(content) {
    const names = (await content.container(openHdf5)).names();
    // MuData has these too, and its matrices under `mod`.
    return names.includes("obs") && names.includes("var") && !names.includes("mod");
  },
  options: ["sheet"],
  read: async (content, job) => readAnnData(await content.container(openHdf5), job),
};

function readAnnData(root: Hdf5Node, job: Job): RawMatrix {
  const matrices = matricesIn(root);
  if (matrices.length === 0)
    throw fault(job, "this AnnData file has no X and no layers. Save it with its matrix.");
  const names = matrices.map(({ name }) => name);
  const { matrix, genes } = matrices[chooseSheet(names, "layer", job)];
  const shape = checkedShape(
    matrix.isGroup ? eitherAttribute(matrix, "shape", "h5sparse_shape") : matrix.shape,
    job,
  );
  const listed = matrix.isGroup
    ? sparseEntries(matrix, shape, job)
    : denseEntries(shape, matrix.numbers(), job);
  // A dense matrix with no zeros holds measurements, which to be not 0 would not tell apart.
  const areCounts = matrix.isGroup || listed.values.numbers().includes(0);
  return {
    format: "AnnData",
    layout: matrix.isGroup ? "long" : "wide",
    convention: areCounts ? "10x" : undefined,
    addsRepeats: true,
    rows: readAxis(root.get("obs"), shape[0], "rows", root),
    columns: withSymbolsAsTitles(readAxis(genes, shape[1], "columns", root)),
    ...listed,
  };
}

/** `raw` keeps the genes that were filtered out since, so it has a `var` of its own. */
function matricesIn(root: Hdf5Node): { name: string; matrix: Hdf5Node; genes: Hdf5Node }[] {
  const layers = root.find("layers")?.names() ?? [];
  const places = [
    ["X", "X", "var"],
    ...layers.map((layer) => [layer, `layers/${layer}`, "var"]),
    ["raw", "raw/X", "raw/var"],
    ["raw", "raw.X", "raw.var"],
  ];
  return places.flatMap(([name, path, genes]) => {
    const matrix = root.find(path);
    const isStored = matrix && matrix.attribute("encoding-type")[0] !== "null";
    return isStored ? [{ name, matrix, genes: root.get(genes) }] : [];
  });
}

/** The second name is that of versions before 0.7. */
function eitherAttribute(node: Hdf5Node, name: string, formerName: string): string[] {
  return [...node.attribute(name), ...node.attribute(formerName)];
}

function sparseEntries(
  group: Hdf5Node,
  shape: MatrixShape,
  job: Job,
): Pick<RawMatrix, "entries" | "values"> {
  const [encoding = ""] = eitherAttribute(group, "encoding-type", "h5sparse_format");
  if (!/^cs[rc]/.test(encoding)) throw group.damaged("is neither an array, nor CSR, nor CSC");
  const by = encoding.startsWith("csr") ? "rows" : "columns";
  return compressedEntries(shape, by, group.compressed(by), job);
}

function readAxis(frame: Hdf5Node, length: number, side: "rows" | "columns", root: Hdf5Node): Axis {
  const [index, ...annotations] = frame.isGroup
    ? columnsOf(frame, side)
    : formerColumnsOf(frame, side, root);
  if (index.values.length !== length) throw frame.damaged(`does not fit the matrix's ${side}`);
  return {
    ids: index.values,
    annotations: annotations.filter(({ values }) => values.length === length),
  };
}

/** A data frame's columns, with its index first. */
function columnsOf(frame: Hdf5Node, side: "rows" | "columns"): Annotation[] {
  const [index = "_index"] = frame.attribute("_index");
  const others = frame.attribute("column-order").filter((name) => name !== index);
  const textsOf = (column: Hdf5Node, formerCategories?: Hdf5Node): string[] => {
    const categories = formerCategories ?? column.find("categories");
    if (categories) {
      const names = textsOf(categories);
      const codes = (column.find("codes") ?? column).allNumbers(side);
      return Array.from(codes, (code) => names[code] ?? "");
    }
    if (!column.isGroup) return column.texts(side);
    const isMissing = column.find("mask")?.allNumbers(side);
    const texts = column.find("values")?.texts(side) ?? [];
    return texts.map((text, at) => (isMissing?.[at] ? "" : text));
  };
  return [index, ...others].map((name) => ({
    name,
    values: textsOf(frame.get(name), frame.find(`__categories/${name}`)),
  }));
}

/** Before version 0.7, a data frame was an array of records, and its categories lay in `uns`. */
function formerColumnsOf(frame: Hdf5Node, side: "rows" | "columns", root: Hdf5Node): Annotation[] {
  return [...frame.fields(side)].map(([name, texts]) => {
    const categories = root.find(`uns/${name}_categories`)?.texts(side);
    return { name, values: categories ? texts.map((code) => categories[+code] ?? "") : texts };
  });
}

export function withSymbolsAsTitles(genes: Axis): Axis {
  const symbols = genes.annotations.find(({ name }) => SYMBOLS.test(name));
  if (!symbols) return genes;
  const annotations = genes.annotations.filter((annotation) => annotation !== symbols);
  return { ids: genes.ids, titles: symbols.values, annotations };
}

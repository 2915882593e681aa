import { HDF5_SIGNATURE, type Hdf5Node, openHdf5 } from "../bytes/hdf5";
import type { RawMatrix } from "../entries";
import type { Format } from "../format";
import type { Job } from "../job";
import { chooseSheet } from "../sheet";
import { checkedShape, compressedEntries } from "../stored-arrays";

/** Cell Ranger's `.h5`: a row for each gene. Version 3 has one `matrix`, and 2 a group a genome. */
export const tenXHdf5: Format = {
  kind: "binary",
  endings: ["h5"],
  signature: HDF5_SIGNATURE,
  confirms: async (content) => matrixGroups(await content.container(openHdf5)).length > 0,
  options: ["sheet"],
  async read(content, job) {
    const root = await content.container(openHdf5);
    const groups = matrixGroups(root);
    return readCounts(root.get(groups[chooseSheet(groups, "genome", job)]), job);
  },
};

function matrixGroups(root: Hdf5Node): string[] {
  return root
    .names()
    .filter((name) => root.find(`${name}/barcodes`) && root.find(`${name}/indptr`));
}

function readCounts(group: Hdf5Node, job: Job): RawMatrix {
  const shape = checkedShape(group.get("shape").texts("rows"), job);
  const listed = compressedEntries(shape, "columns", group.compressed("columns"), job);
  const labels = (path: string, side: "rows" | "columns" = "rows"): string[] => {
    const texts = group.get(path).texts(side);
    if (texts.length === shape[side === "rows" ? 0 : 1]) return texts;
    throw group.get(path).damaged(`does not fit the matrix's ${side}`);
  };
  const [ids, titles] = group.find("features")
    ? ["features/id", "features/name"]
    : ["genes", "gene_names"];
  const annotations = ["feature_type", "genome"]
    .filter((name) => group.find(`features/${name}`))
    .map((name) => ({ name: name.replace("_", " "), values: labels(`features/${name}`) }));
  return {
    format: "10x HDF5",
    layout: "long",
    convention: "10x",
    addsRepeats: true,
    rows: { ids: labels(ids), titles: labels(titles), annotations },
    columns: { ids: labels("barcodes", "columns"), annotations: [] },
    ...listed,
  };
}

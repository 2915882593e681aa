/** BIOM: counts with a row for each taxon and a column for each sample. An unlisted entry is 0. */
import type { Annotation, Axis } from "../../core/model/dataset";
import { HDF5_SIGNATURE, type Hdf5Node, openHdf5 } from "../bytes/hdf5";
import { type JsonObject, isJsonObject, keysOf, openJson } from "../bytes/json-document";
import type { RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault } from "../job";
import {
  type MatrixShape,
  checkedShape,
  compressedEntries,
  coordinateEntries,
  damagedMatrix,
  denseEntries,
} from "../stored-arrays";

const COUNTS = { layout: "long", convention: "10x", addsRepeats: true } as const;
const RANKS = ["kingdom", "phylum", "class", "order", "family", "genus", "species"];

/** Version 1. */
export const biomJson: Format = {
  kind: "text",
  endings: ["biom"],
  signature: /^\s*\{\s*"/,
  async confirms(content) {
    const document = await content.container(openJson);
    return isJsonObject(document) && "matrix_type" in document && "shape" in document;
  },
  options: [],
  read: async (content, job) => readJson((await content.container(openJson)) as JsonObject, job),
};

/** Version 2. */
export const biomHdf5: Format = {
  kind: "binary",
  endings: ["biom"],
  signature: HDF5_SIGNATURE,
  confirms: async (content) =>
    (await content.container(openHdf5)).find("observation/matrix") !== undefined,
  options: [],
  async read(content, job) {
    const root = await content.container(openHdf5);
    const shape = checkedShape(root.attribute("shape"), job);
    const arrays = root.get("observation/matrix").compressed("rows");
    const listed = compressedEntries(shape, "rows", arrays, job);
    const rows = storedAxis(root.get("observation"), "rows");
    const columns = storedAxis(root.get("sample"), "columns");
    return { format: "BIOM 2", ...COUNTS, ...fitting(rows, columns, shape, job), ...listed };
  },
};

function storedAxis(group: Hdf5Node, side: "rows" | "columns"): Axis {
  const metadata = group.find("metadata");
  const annotations = metadata?.names().map((name) => ({
    // HDF5 names cannot hold a slash.
    name: name.replaceAll("@@SLASH@@", "/"),
    values: metadata.get(name).texts(side),
  }));
  return { ids: group.get("ids").texts(side), annotations: annotations ?? [] };
}

function readJson(document: JsonObject, job: Job): RawMatrix {
  const list = (key: string): unknown[] => {
    const value = document[key];
    if (Array.isArray(value)) return value;
    throw fault(job, `this BIOM table has no list "${key}". Save it again.`);
  };
  const shape = checkedShape(list("shape").map(Number), job);
  const isSparse = document.matrix_type === "sparse";
  const width = isSparse ? 3 : shape[1];
  const lines = list("data");
  const isLine = (line: unknown): line is number[] =>
    Array.isArray(line) &&
    line.length === width &&
    line.every((cell) => typeof cell === "number" || cell === null);
  if (!lines.every(isLine) || (!isSparse && lines.length !== shape[0]))
    throw damagedMatrix('"data" does not hold the numbers that its type and shape call for', job);

  const field = (at: number): Float64Array => Float64Array.from(lines, (line) => line[at] ?? NaN);
  const listed = isSparse
    ? coordinateEntries(shape, { rows: field(0), columns: field(1), data: field(2) }, job)
    : denseEntries(
        shape,
        Float64Array.from(lines.flat(), (cell) => cell ?? NaN),
        job,
      );
  const [rows, columns] = ["rows", "columns"].map((key) =>
    jsonAxis(list(key).filter(isJsonObject)),
  );
  return { format: "BIOM 1", ...COUNTS, ...fitting(rows, columns, shape, job), ...listed };
}

function jsonAxis(members: readonly JsonObject[]): Axis {
  const textOf = (value: unknown): string => {
    if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join("; ");
    return isJsonObject(value) ? JSON.stringify(value) : String(value ?? "");
  };
  const records = members.map(({ metadata }) => (isJsonObject(metadata) ? metadata : {}));
  return {
    ids: members.map(({ id }) => textOf(id)),
    annotations: keysOf(records).map((name) => ({
      name,
      values: records.map((record) => (Object.hasOwn(record, name) ? textOf(record[name]) : "")),
    })),
  };
}

function fitting(
  rows: Axis,
  columns: Axis,
  shape: MatrixShape,
  job: Job,
): { rows: Axis; columns: Axis } {
  const fits = ({ ids, annotations }: Axis, length: number): boolean =>
    ids.length === length && annotations.every(({ values }) => values.length === length);
  if (!fits(rows, shape[0]) || !fits(columns, shape[1]))
    throw damagedMatrix("its ids or metadata do not fit its shape", job);
  return { rows: { ...rows, annotations: rows.annotations.flatMap(withRanks) }, columns };
}

/** Whole lineages seldom repeat, so each rank also stands alone, where it can explain a cluster. */
function withRanks(annotation: Annotation): Annotation[] {
  if (!/^taxonomy$/i.test(annotation.name)) return [annotation];
  const ranks = RANKS.map((name) => {
    const taxon = new RegExp(`(?:^|; ?)${name[0]}__([^;]*)`);
    return { name, values: annotation.values.map((lineage) => taxon.exec(lineage)?.[1] ?? "") };
  });
  return [annotation, ...ranks.filter(({ values }) => values.some(Boolean))];
}

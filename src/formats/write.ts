import type { Axis, Dataset } from "../core/model/dataset";
import { InputError } from "../core/errors";
import { type SignedMatrix, isWeighted, totals } from "../core/model/matrix";
import { protect } from "../core/spreadsheet-text";
import { LIMITS } from "./limits";
import { areUnique } from "./table/id-cells";
import { Vocabulary } from "./values/vocabulary";
import { countText, typed } from "./message-parts";

/** A wide table, a long table and Matrix Market, by their files' endings. */
export const MATRIX_OUTPUTS = ["csv", "tsv", "mtx"] as const;
export type MatrixOutput = (typeof MATRIX_OUTPUTS)[number];

export interface WrittenMatrix {
  /** The file's text, made piece by piece as it is asked for. Write it as UTF-8. */
  readonly chunks: Iterable<string>;
  /** What the format cannot hold, and the options needed to read the file back the same. */
  readonly notices: readonly string[];
}

interface Draft {
  readonly lines: Iterable<string>;
  readonly losses: readonly string[];
  /** The options that reading it back needs, beside those for weights. */
  readonly options: readonly string[];
}

const CHUNK = 2 ** 18;

/** Writes signs as 1 and −1, or the weights of a weighted matrix. */
export function writeMatrix(dataset: Dataset, output: MatrixOutput): WrittenMatrix {
  const draft = { csv: wideDraft, tsv: longDraft, mtx: matrixMarketDraft }[output](dataset);
  const options = [
    ...(isWeighted(dataset.matrix) ? ["--sign 0 --weighted"] : []),
    ...draft.options,
  ];
  const advice =
    options.length > 0
      ? [`To read the .${output} file back the same, add ${options.join(" ")}.`]
      : [];
  return { chunks: inChunks(draft.lines), notices: [...draft.losses, ...advice] };
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Quoted wherever a reader could take the text for something else. */
function field(text: string): string {
  const safe = protect(text);
  return /[",;|\t\r\n]|::|^[\s#%]|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function wideDraft({ matrix, rows, columns }: Dataset): Draft {
  const { rowStart, columnIndex, weights, background } = matrix;
  const pairs = matrix.rows * matrix.columns;
  if (pairs > 2 * LIMITS.entries[0]) {
    throw new InputError(
      `A wide table would have ${countText(pairs)} cells. Write .tsv or .mtx, which list only the entries.`,
    );
  }
  const described = [
    ...(rows.titles ? [{ name: "title", values: rows.titles }] : []),
    ...rows.annotations,
  ];
  function* lines(): Generator<string> {
    yield ["id", ...described.map(({ name }) => name), ...columns.ids].map(field).join(",");
    const cells = new Array<string>(matrix.columns);
    for (let row = 0; row < matrix.rows; row++) {
      cells.fill(background === 0 ? "" : "-1");
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        cells[columnIndex[entry]] = String(weights[entry] || "");
      }
      const labels = [rows.ids[row], ...described.map(({ values }) => values[row])];
      yield `${labels.map(field).join(",")},${cells.join(",")}`;
    }
  }
  // Text is set aside unasked, but an annotation of numbers would be taken for votes.
  const vocabulary = new Vocabulary({});
  const numeric = described
    .filter(({ values }) => !vocabulary.isText(values))
    .map(({ name }) => name);
  return {
    lines: lines(),
    losses: lostLabels("csv", { columns }),
    options: numeric.length > 0 ? [typed("drop", ...numeric)] : [],
  };
}

function longDraft({ matrix, rows, columns }: Dataset): Draft {
  const { rowStart, columnIndex, weights, background } = matrix;
  const [rowIds, columnIds] = [rows, columns].map(({ ids }) => distinctIds(ids).map(field));
  const unlisted = background === 0 ? "NA" : "-1";
  const isUsed = new Uint8Array(matrix.columns);
  for (let entry = 0; entry < columnIndex.length; entry++) isUsed[columnIndex[entry]] = 1;
  // A row or column with no entries needs a line, or it would vanish.
  const emptyRows = rowIds.filter((_, row) => rowStart[row] === rowStart[row + 1]);
  const emptyColumns = columnIds.filter((_, column) => !isUsed[column]);
  const anchor = rowIds.find((_, row) => rowStart[row] < rowStart[row + 1]) ?? rowIds[0];
  function* lines(): Generator<string> {
    yield "row\tcolumn\tvalue";
    for (let row = 0; row < matrix.rows; row++) {
      if (rowStart[row] === rowStart[row + 1]) yield `${rowIds[row]}\t${columnIds[0]}\t${unlisted}`;
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        yield `${rowIds[row]}\t${columnIds[columnIndex[entry]]}\t${weights[entry] || "NA"}`;
      }
    }
    for (const column of emptyColumns) yield `${anchor}\t${column}\t${unlisted}`;
  }
  const hasFillers = background < 0 && emptyRows.length + emptyColumns.length > 0;
  const renamed = [rows, columns].some(({ ids }) => !areUnique(ids) || ids.includes(""));
  return {
    lines: lines(),
    losses: [
      ...lostLabels("tsv", { rows, columns }),
      ...(renamed
        ? [
            "A long table cannot tell repeated or empty ids apart, so their places were added to them.",
          ]
        : []),
    ],
    options: absence(matrix, hasFillers),
  };
}

function matrixMarketDraft({ matrix }: Dataset): Draft {
  const { rowStart, columnIndex, weights } = matrix;
  // NaN, which is how a gap is listed over a background of −, is not an integer.
  const isReal = isWeighted(matrix) || (weights as Int8Array).includes(0);
  function* lines(): Generator<string> {
    yield `%%MatrixMarket matrix coordinate ${isReal ? "real" : "integer"} general`;
    yield `${matrix.rows} ${matrix.columns} ${weights.length}`;
    for (let row = 0; row < matrix.rows; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        yield `${row + 1} ${columnIndex[entry] + 1} ${weights[entry] || "NaN"}`;
      }
    }
  }
  const losses = [
    "Matrix Market holds no ids, titles or annotations: rows and columns are numbered.",
  ];
  return { lines: lines(), losses, options: absence(matrix, false) };
}

/** A list with one positive value throughout is read with a background of −, and no other is. */
function absence(matrix: SignedMatrix, hasFillers: boolean): string[] {
  const { weights, background } = matrix;
  if (background === 0 && totals(matrix).missing === 0) return [];
  const first = weights.find((weight) => weight !== 0) ?? 0;
  const isBareList =
    !hasFillers && first > 0 && weights.every((weight) => weight === first || weight === 0);
  if (isBareList === background < 0) return [];
  return [`--absent ${background < 0 ? "negative" : "missing"}`];
}

function distinctIds(ids: readonly string[]): string[] {
  const taken = new Set(ids);
  const used = new Set([""]);
  return ids.map((id, at) => {
    let name = id;
    while (used.has(name) || (name !== id && taken.has(name))) name = `${name} (${at + 1})`.trim();
    used.add(name);
    return name;
  });
}

function lostLabels(output: MatrixOutput, axes: Record<string, Axis>): string[] {
  const sides = Object.keys(axes).filter(
    (side) => axes[side].titles || axes[side].annotations.length > 0,
  );
  if (sides.length === 0) return [];
  return [
    `The .${output} file does not hold the titles and annotations of the ${sides.join(" and ")}.`,
  ];
}

/** Turns a stored report back into a result, as complete as the report was. */
import * as v from "valibot";
import type { SignedMatrix } from "../core/model/matrix";
import { fromBase64 } from "../result/base64";
import type { Details, Entries, OverviewTile, Roster } from "../result/details";
import type { MatrixResult, Result } from "../result/result";
import type { MatrixSummary, Side } from "../result/schema";
import { unpack, type PackedEntries } from "./pack";
import type { MatrixReport } from "./report";
import { count, damaged, parsed, parseReport, real, text } from "./validate";

/** Takes a report, or a result JSON that holds one. */
export function restoreResult(stored: unknown): Result {
  const report = parseReport(stored);
  if (report.kind === "study") return { kind: "study", study: report.study, figures: {} };
  return restoreMatrix(report);
}

export function restoreMatrix(report: MatrixReport): MatrixResult {
  const details = restoreDetails(report);
  return { kind: report.kind, summary: report.summary, details: () => details };
}

function restoreDetails(report: MatrixReport): Details {
  const rows = restoreRoster(report, "rows");
  const columns = restoreRoster(report, "columns");
  const isWhole = report.packed.entries !== undefined && !rows.index && !columns.index;
  return isWhole
    ? { rows, columns, entries: restoreEntries(report) }
    : { rows, columns, overview: restoreOverview(report) };
}

function read<Output>(
  { packed }: MatrixReport,
  part: keyof MatrixReport["packed"],
  schema: v.GenericSchema<unknown, Output>,
): Output {
  let contents: unknown;
  try {
    contents = unpack(packed[part] ?? "");
  } catch {
    throw damaged(`report.packed.${part}`);
  }
  return parsed(schema, contents, `report.packed.${part}`);
}

/** A list of whole numbers below a limit. One check for all is quick enough for millions. */
function below(limit: number): v.GenericSchema<unknown, number[]> {
  const fits = (item: number): boolean => Number.isInteger(item) && item >= 0 && item < limit;
  return v.custom<number[]>((list) => Array.isArray(list) && list.every(fits));
}

const reals = v.custom<number[]>((list) => Array.isArray(list) && list.every(Number.isFinite));

function restoreRoster(report: MatrixReport, side: Side): Roster {
  const { matrix, clustering, strips } = report.summary;
  const counts = below(Infinity);
  const fields = v.object({
    ids: v.array(text),
    titles: v.optional(v.array(text)),
    annotations: v.array(v.object({ name: text, values: v.array(text) })),
    index: v.optional(below(matrix[side])),
    position: below(matrix[side]),
    cluster: below(Math.min(clustering?.clusters ?? 0, matrix[side]) + 1),
    margin: reals,
    dissents: v.optional(counts),
    insidePositive: counts,
    insideNegative: counts,
    outsidePositive: counts,
    outsideNegative: counts,
  });
  const isConsistent = ({ annotations, ...lists }: v.InferOutput<typeof fields>): boolean =>
    (clustering?.clusters ?? 0) <= matrix[side] &&
    strips[side].every(({ annotation }) => annotation < annotations.length) &&
    [...Object.values(lists), ...annotations.map(({ values }) => values)].every(
      (list) => list?.length === (lists.index?.length ?? matrix[side]),
    );
  return read(report, side, v.pipe(fields, v.check(isConsistent)));
}

function restoreEntries(report: MatrixReport): Entries {
  const { columns } = report.summary.matrix;
  const fields = v.object({ rowLengths: below(columns + 1), gaps: below(columns), weights: reals });
  const matrix = toMatrix(read(report, "entries", fields), report.summary.matrix);
  if (report.packed.values === undefined) return { matrix };
  const { texts, codes } = read(
    report,
    "values",
    v.object({ texts: v.array(text), codes: below(Infinity) }),
  );
  return { matrix, valueText: (entry) => texts[codes[entry]] ?? "" };
}

function toMatrix(packed: PackedEntries, shape: MatrixSummary): SignedMatrix {
  const { rowLengths, gaps, weights } = packed;
  const { rows, columns } = shape;
  const listed = rowLengths.reduce((sum, length) => sum + length, 0);
  if (rowLengths.length !== rows || gaps.length !== listed || weights.length !== listed) {
    throw damaged("report.packed.entries");
  }
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(listed);
  for (let row = 0, entry = 0; row < rows; row++) {
    rowStart[row + 1] = rowStart[row] + rowLengths[row];
    for (let column = -1; entry < rowStart[row + 1]; entry++) {
      columnIndex[entry] = column += gaps[entry] + 1;
      if (column >= columns) throw damaged("report.packed.entries.gaps");
    }
  }
  return {
    rows,
    columns,
    rowStart,
    columnIndex,
    weights: shape.weighted ? Float64Array.from(weights) : Int8Array.from(weights),
    background: shape.absent === "missing" ? 0 : -1,
  };
}

function restoreOverview(report: MatrixReport): OverviewTile[] {
  const bins = (side: Side): v.GenericSchema<unknown, OverviewTile["tile"][Side]> =>
    v.pipe(
      v.object({ from: v.literal(0), step: count, count: real }),
      v.check((one) => one.count === Math.ceil(report.summary.matrix[side] / one.step)),
    );
  const tile = v.pipe(
    v.object({ rows: bins("rows"), columns: bins("columns"), cells: v.pipe(text, v.base64()) }),
    v.check((one) => fromBase64(one.cells).length === one.rows.count * one.columns.count),
  );
  const order = v.picklist(["clusters", "file"]);
  const show = v.picklist(["signs", "disagreements"]);
  const tiles = read(report, "overview", v.array(v.object({ order, show, tile })));
  const kinds = new Set(tiles.map((one) => `${one.order} ${one.show}`));
  const isComplete = report.summary.clustering ? kinds.size === 4 : kinds.has("file signs");
  if (!isComplete) throw damaged("report.packed.overview");
  return tiles;
}

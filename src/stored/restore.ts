/** Opens what was stored: a report, or a result JSON that holds one. */
import * as v from "valibot";
import type { SignedMatrix } from "../core/model/matrix";
import type { Census, Details, Entries } from "../result/details";
import type { MatrixResult, Result } from "../result/result";
import { summarySchema, type Checked, type Summary } from "../result/schema";
import { bySide, type Side } from "../core/model/sides";
import { unpack } from "./pack";
import {
  numbersSchema,
  type PackedPattern,
  entriesSchema,
  overviewSchema,
  rosterSchema,
  valuesSchema,
  wholesBelow,
} from "./parts";
import {
  checked,
  damaged,
  reportSchema,
  requireKnownVersion,
  type MatrixReport,
  type Packed,
  type Report,
} from "./report";
import { FILE_FORMAT } from "./version";

/** The fields that every result JSON has. The others of a study are its figures. */
const FILE_FIELDS = ["format", "version", "command", "notices", "report"];

/** Checks all but the packed parts, which `restoreResult` checks. */
export function parseReport(stored: unknown): Report {
  requireKnownVersion(stored);
  if (stored.format !== FILE_FORMAT) return checked(reportSchema, stored, "report");
  const report = parseReport(checked(v.object({ version: v.number() }), stored.report, "report"));
  if (report.kind === "study") {
    const figures = Object.entries(stored).filter(([name]) => !FILE_FIELDS.includes(name));
    return { ...report, figures: Object.fromEntries(figures) };
  }
  const summary = { ...report.summary, seconds: stored.seconds };
  return { ...report, summary: checked(summarySchema, summary, "result") };
}

/** The result is as complete as what was stored. */
export function restoreResult(stored: unknown): Result {
  const report = parseReport(stored);
  if (report.kind === "study") {
    return { kind: "study", study: report.study, figures: report.figures ?? {} };
  }
  return restoreMatrix(report, stored === report ? undefined : stored);
}

/** `file` is the result JSON around the report, if there is one. */
export function restoreMatrix(report: MatrixReport, file?: unknown): MatrixResult {
  const { kind, summary, packed } = report;
  const { rows, columns } = bySide((side) => read(packed, side, rosterSchema(summary, side)));
  const isSelection = Boolean(rows.index ?? columns.index);
  const entries = packed.entries === undefined || isSelection ? undefined : readEntries(report);
  const overview =
    entries && !packed.overview ? [] : read(packed, "overview", overviewSchema(summary));
  const census = isSelection && file ? readCensus(file, summary) : undefined;
  const details: Details = { rows, columns, entries, census };
  return { kind, summary, details: () => details, overview: () => overview };
}

function read<Schema extends v.GenericSchema>(
  packed: Packed,
  part: keyof Packed,
  schema: Schema,
): Checked<Schema> {
  let contents: unknown;
  try {
    contents = unpack(packed[part] ?? "");
  } catch {
    throw damaged(`report.packed.${part}`);
  }
  return checked(schema, contents, `report.packed.${part}`);
}

type Pattern = Pick<SignedMatrix, "rows" | "columns" | "rowStart" | "columnIndex">;

function patternOf({ rowLengths, gaps }: PackedPattern, summary: Summary, part: string): Pattern {
  const { rows, columns } = summary.matrix;
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(gaps.length);
  for (let row = 0, entry = 0; row < rows; row++) {
    rowStart[row + 1] = rowStart[row] + rowLengths[row];
    for (let column = -1; entry < rowStart[row + 1]; entry++) {
      columnIndex[entry] = column += gaps[entry] + 1;
      if (column >= columns) throw damaged(`report.packed.${part}.gaps`);
    }
  }
  return { rows, columns, rowStart, columnIndex };
}

function readEntries(report: MatrixReport): Entries {
  const { summary, packed } = report;
  const { weighted, absent } = summary.matrix;
  const listed = read(packed, "entries", entriesSchema(summary));
  const pattern = patternOf(listed, summary, "entries");
  const weights = weighted ? Float64Array.from(listed.weights) : Int8Array.from(listed.weights);
  const matrix: SignedMatrix = { ...pattern, weights, background: absent === "missing" ? 0 : -1 };
  const words = packed.values === undefined ? undefined : read(packed, "values", valuesSchema);
  return {
    matrix,
    valueText: words && ((entry) => words.texts[words.codes[entry]] ?? ""),
    ...(packed.numbers !== undefined && readNumbers(report, pattern)),
  };
}

function readNumbers({ summary, packed }: MatrixReport, ofEntries: Pattern): Partial<Entries> {
  const schema = numbersSchema(summary, ofEntries.columnIndex.length);
  const { pattern, values, unlisted, names } = read(packed, "numbers", schema);
  const matrix = {
    ...(pattern ? patternOf(pattern, summary, "numbers") : ofEntries),
    values: Float64Array.from(values, (value) => value ?? NaN),
    unlisted,
  };
  return { values: () => matrix, valueNames: names };
}

/** A result JSON lists every member's id and cluster, even where its report holds a selection. */
function readCensus(file: unknown, { matrix, clustering }: Summary): Record<Side, Census> {
  const ids = v.array(v.string());
  const numbers = wholesBelow((clustering?.clusters ?? 0) + 1);
  const lists = v.object({
    matrix: v.object({ rowIds: ids, columnIds: ids }),
    clustering: v.optional(v.object({ rowClusters: numbers, columnClusters: numbers })),
  });
  const listed = checked(lists, file, "result");
  return bySide((side) => {
    const prefix = side === "rows" ? "row" : "column";
    const ids = listed.matrix[`${prefix}Ids`];
    const cluster = listed.clustering?.[`${prefix}Clusters`] ?? ids.map(() => 0);
    if (ids.length !== matrix[side] || cluster.length !== matrix[side]) {
      throw damaged(`result.matrix.${prefix}Ids`);
    }
    return { ids, cluster };
  });
}

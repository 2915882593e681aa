/** The result JSON: fields for scripts to read, and a report to reopen. */
import { censusOf, type Roster } from "../result/details";
import type { Result } from "../result/result";
import { bySide } from "../core/model/sides";
import { IN_JSON, storeResult } from "./store";
import { FILE_FORMAT, REPORT_VERSION } from "./version";

/** The fields that only a view needs. Every other field of a summary is written out for scripts. */
const FOR_VIEWS = {
  summary: ["advice", "remedies", "strips"],
  clustering: ["boundPending", "largest", "unmatched", "blocks"],
};

export function resultJson(result: Result): string {
  const fields = Object.entries(jsonFields(result)).filter(([, value]) => value !== undefined);
  // A line for each field: readable, without a line for each of a million members.
  const lines = fields.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function jsonFields(result: Result): object {
  const format = { format: FILE_FORMAT, version: REPORT_VERSION };
  if (result.kind === "study") {
    const { command, notices } = result.study;
    const report = { ...storeResult(result), figures: undefined };
    return { ...format, command, notices, ...result.figures, report };
  }
  const details = result.details();
  const { rows, columns } = bySide((side) => censusOf(details, side));
  // The times stand in `seconds` alone, so that all else is the same from run to run.
  const { seconds, ...summary } = result.summary;
  return {
    ...format,
    ...without(summary, FOR_VIEWS.summary),
    matrix: { ...summary.matrix, rowIds: rows.ids, columnIds: columns.ids },
    clustering: summary.clustering && {
      ...without(summary.clustering, FOR_VIEWS.clustering),
      rowClusters: Array.from(rows.cluster),
      columnClusters: Array.from(columns.cluster),
      rowMeasures: measuresOf(details.rows),
      columnMeasures: measuresOf(details.columns),
    },
    seconds,
    report: storeResult({ ...result, summary }, undefined, IN_JSON),
  };
}

function without(fields: object, names: readonly string[]): object {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}

function measuresOf({ measures, index }: Roster): object | undefined {
  if (!measures || index) return undefined;
  return Object.fromEntries(measures.map(({ name, values }) => [name, Array.from(values)]));
}

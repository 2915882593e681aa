/** The result JSON and the result CSV. Later versions must go on reading both. */
import Papa from "papaparse";
import { InputError } from "../core/errors";
import { protect } from "../core/spreadsheet-text";
import type { Roster } from "../result/details";
import type { MatrixResult, Result } from "../result/result";
import { SIDES, type Side } from "../result/schema";
import { storeResult } from "../stored/store";

const FORMAT = { format: "bicluster", version: 1 };
const CSV_FIELDS = ["side", "index", "id", "cluster", "position", "margin"];

function wholeRosters(result: MatrixResult): Record<Side, Roster> {
  const details = result.details();
  if (SIDES.some((side) => details[side].index)) {
    throw new InputError(
      "This saved result lists only some of its rows and columns. Run its command again to export them all.",
    );
  }
  return details;
}

export function resultJson(result: Result): string {
  const fields = Object.entries(jsonFields(result)).filter(([, value]) => value !== undefined);
  // A line for each field: readable, without a line for each of a million members.
  const lines = fields.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function jsonFields(result: Result): object {
  if (result.kind === "study") {
    const { command, notices } = result.study;
    return { ...FORMAT, command, notices, ...result.figures, report: storeResult(result) };
  }
  const { rows, columns } = wholeRosters(result);
  const { command, notices, reading, matrix, clustering, seconds } = result.summary;
  // The times stand in `seconds` alone, so that all else is the same from run to run.
  const report = storeResult({ ...result, summary: { ...result.summary, seconds: undefined } });
  return {
    ...FORMAT,
    command,
    notices,
    reading,
    matrix: { ...matrix, rowIds: rows.ids, columnIds: columns.ids },
    clustering: clustering && {
      agreements: clustering.agreements,
      upperBound: clustering.upperBound,
      proof: clustering.proof,
      optimal: clustering.optimal,
      interrupted: clustering.interrupted,
      trivial: clustering.trivial,
      clusters: clustering.clusters,
      method: clustering.method,
      seed: clustering.seed,
      k: clustering.k,
      delta: clustering.delta,
      shuffles: clustering.shuffles,
      rowClusters: Array.from(rows.cluster),
      columnClusters: Array.from(columns.cluster),
    },
    seconds,
    report,
  };
}

export function resultCsv(result: Result): string {
  if (result.kind === "study") {
    const tables = result.study.tables.map(({ header, rows }) => [header, ...rows]);
    return tables.map((lines) => toCsv(lines.map((cells) => cells.map(bareFigure)))).join("\n");
  }
  if (result.kind === "matrix") {
    throw new InputError("This matrix has no clusters to list yet. Run cluster on it first.");
  }
  const rosters = wholeRosters(result);
  const extras = SIDES.map((side) => extraFields(rosters[side]));
  const names = [...new Set(extras.flatMap((fields) => [...fields.keys()]))];
  const lines = SIDES.flatMap((side, at) => {
    const { ids, cluster, position, margin } = rosters[side];
    return ids.map((id, slot) => [
      side === "rows" ? "row" : "column",
      slot + 1,
      protect(id),
      cluster[slot],
      position[slot] + 1,
      Number(margin[slot].toPrecision(12)),
      ...names.map((name) => protect(extras[at].get(name)?.[slot] ?? "")),
    ]);
  });
  return toCsv([[...CSV_FIELDS, ...names.map(protect)], ...lines]);
}

/** The titles and annotations, under names that no other field of the side has. */
function extraFields({ titles, annotations }: Roster): Map<string, readonly string[]> {
  const fields = new Map(titles ? [["title", titles]] : []);
  for (const { name, values } of annotations) {
    let unique = name;
    for (let copy = 2; fields.has(unique) || CSV_FIELDS.includes(unique.toLowerCase()); copy++) {
      unique = `${name} (${copy})`;
    }
    fields.set(unique, values);
  }
  return fields;
}

/** A table's cell as a spreadsheet can add it up. */
function bareFigure(cell: string): string {
  return /^−?[\d,.]+$/.test(cell) ? cell.replaceAll(",", "").replace("−", "-") : protect(cell);
}

function toCsv(lines: (string | number)[][]): string {
  return `${Papa.unparse(lines, { newline: "\n" })}\n`;
}

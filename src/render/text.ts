/** A result as plain text, for a terminal and for readers of a notebook that draw nothing else. */
import { maxOf, minOf } from "../core/extremes";
import { splitNotice } from "../result/advice";
import { crossTableCells, crossTableTitle } from "../result/cross-table";
import { clusterHeader, clusterLines, originFacts, scoreFacts } from "../result/facts";
import { groupLabel } from "../result/groups";
import { headline } from "../result/headline";
import type { Result } from "../result/result";
import type { Chart, CrossTable, Fact, Study, Summary } from "../result/schema";
import { makeUpText } from "../result/strips";
import { clip, numeral, oneLine, plain, plainCommand } from "../result/wording";
import { profileParts } from "./profiles-text";

const SHOWN_CLUSTERS = 10;
const SHOWN_CATEGORIES = 7;
const LABEL_WIDTH = 12;
const BAR_WIDTH = 40;

/** Without the notices, and without a final line break. */
export function summaryText(result: Result): string {
  const parts = result.kind === "study" ? studyParts(result.study) : matrixParts(result.summary);
  const { command } = result.kind === "study" ? result.study : result.summary;
  const indent = " ".repeat(LABEL_WIDTH);
  const text = parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => plain(line).trimEnd()).join("\n"))
    .join("\n\n");
  const gap = parts.at(-1)?.length ? "\n" : "\n\n";
  return `${text}${gap}${"Command".padEnd(LABEL_WIDTH)}${plainCommand(command, indent)}`;
}

export function noticesOf(result: Result): string[] {
  if (result.kind === "study") return result.study.notices.map(plain);
  return result.summary.notices.map((notice) => {
    const { words, command } = splitNotice(notice, result.summary.advice);
    return plain(words) + plainCommand(command, "  ");
  });
}

function matrixParts(summary: Summary): string[][] {
  const { claim, quality } = headline(summary);
  return [
    [`${claim}: ${quality}`],
    [...(summary.choices ?? [])],
    factLines(scoreFacts(summary)),
    clusterTable(summary),
    ...profileParts(summary),
    ...(summary.crossTables ?? []).map((table) => crossTableLines(summary, table)),
    factLines(originFacts(summary)),
  ];
}

function factLines(facts: readonly Fact[]): string[] {
  return facts.map(({ label, text }) => `${label.padEnd(LABEL_WIDTH)}${text}`);
}

function clusterTable(summary: Summary): string[] {
  const lines = clusterLines(summary, SHOWN_CLUSTERS);
  if (lines.length === 0) return [];
  const table = aligned([clusterHeader(summary), ...lines.map(({ cells }) => cells)]);
  const strip = summary.strips[summary.clustering?.side ?? "rows"].find(
    ({ prominent }) => prominent,
  );
  if (!strip) return table;
  const makeUps = lines.map(({ cluster }) => (cluster ? makeUpText(strip, cluster, 3) : ""));
  return [oneLine(strip.name), ...makeUps].map((text, line) => `${table[line]}  ${clip(text, 48)}`);
}

function crossTableLines(summary: Summary, table: CrossTable): string[] {
  const label = (cluster: number): string => groupLabel(summary, cluster);
  const [header, ...lines] = crossTableCells(table, label, SHOWN_CATEGORIES);
  const names = header.map((name) => clip(oneLine(name), LABEL_WIDTH));
  return [crossTableTitle(table), ...aligned([names, ...lines])];
}

/** The first column to the left, and the figures to the right. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, at) => maxOf(rows.map((cells) => cells[at].length)));
  return rows.map((cells) =>
    cells.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[at]))).join("  "),
  );
}

function studyParts({ title, finding, charts, tables, facts }: Study): string[][] {
  // Charts of several series read better as their tables.
  const simple = charts.filter(({ series }) => series.length === 1).slice(0, 1);
  return [
    finding ? [title, finding] : [title],
    ...tables.map(({ title, header, rows, marked = NaN }) => [
      ...(tables.length > 1 ? [title] : []),
      ...aligned([header, ...rows]).map((line, at) => (at === marked + 1 ? `${line}  ◀` : line)),
    ]),
    ...simple.map(barLines),
    factLines(facts),
  ];
}

function barLines({ title, x, series, levels, marked }: Chart): string[] {
  const bars = [
    ...x.map((name, at) => ({ name: String(name), y: series[0].y[at] ?? 0 })),
    ...levels,
  ];
  const lowest = minOf(bars.map(({ y }) => y));
  const range = maxOf(bars.map(({ y }) => y)) - lowest;
  const labels = aligned(bars.map(({ name, y }) => [name, numeral(y)]));
  return [
    `${title}, above ${numeral(lowest)}`,
    ...bars.map(({ y }, at) => {
      const length = range && Math.round((BAR_WIDTH * (y - lowest)) / range);
      const bar = (at < x.length ? "█" : "░").repeat(length);
      return `${labels[at]} │${bar}${at === marked ? " ◀" : ""}`;
    }),
  ];
}

/** How long a small job takes from command to summary, beside a Node program that does nothing. */
import { SENATE_109 } from "./support/datasets";
import { figure, printTable } from "./support/print";
import { secondsToRun } from "./support/process";

const FILES = [
  { name: "Southern Women, 252 entries", path: "samples/southern-women.csv" },
  { name: "109th Senate, 62,742 entries", path: SENATE_109.path },
];

export async function benchStartUp(): Promise<void> {
  const node = (words: string): Promise<number> => secondsToRun(`"${process.execPath}" ${words}`);
  const rows: string[][] = [];
  for (const { name, path } of FILES) {
    const [ours, empty] = [await node(`dist/cli.js cluster "${path}"`), await node('-e ""')];
    rows.push([name, ...[ours, empty, ours / empty].map(figure)]);
  }
  printTable("From command to summary", ["file", "seconds", "empty Node", "ratio"], rows);
}

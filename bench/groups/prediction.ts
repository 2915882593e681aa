/** How well the groups predict entries that were taken out of the file, beside k-means. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/core/random";
import { DATA, MOVIELENS_100K } from "../support/datasets";
import { figure, mean, printTable } from "../support/print";
import { inScratchFolder } from "../support/process";
import { ours, tableAt, theirs, type Entry, type Grouping, type Table } from "./tables";

const DRAWS = 3;
/** A group's mean in a column is its sum over this many more entries than it has. */
const SHRINKAGE = { votes: 8, ratings: 25 };

export async function benchPrediction(): Promise<void> {
  const polls = readdirSync(join(DATA, "polis")).map((name) => `polis/${name}`);
  const scores = [];
  const rows: string[][] = [];
  const add = (name: string, chosen: string, [own, ...peers]: number[]): void => {
    const shares = [own, ...peers].map((share) => `${(100 * share).toFixed(1)}%`);
    rows.push([name, chosen, ...shares, figure(own / Math.max(...peers))]);
  };
  for (const poll of [...polls, "polis-brexit/participants-votes.csv"]) {
    const { chosen, shares } = await hiddenVariance(join(DATA, poll), SHRINKAGE.votes);
    scores.push(shares);
    add(poll, chosen, shares);
  }
  add("the polls' mean", "", columnMeans(scores));
  const { chosen, shares } = await hiddenVariance(MOVIELENS_100K.path, SHRINKAGE.ratings);
  add(MOVIELENS_100K.name, chosen, shares);
  printTable(
    `Hidden variance predicted: the mean of ${DRAWS} draws`,
    ["data", "chosen", "groups", "k-means, 3", "k-means, 5", "÷ the better"],
    rows,
  );
}

function columnMeans(lines: readonly number[][]): number[] {
  return lines[0].map((_, place) => mean(lines.map((line) => line[place])));
}

async function hiddenVariance(
  path: string,
  shrinkage: number,
): Promise<{ chosen: string; shares: number[] }> {
  const table = await tableAt(path);
  const [choices, scores]: [string[], number[][]] = [[], []];
  for (let draw = 1; draw <= DRAWS; draw++) {
    const random = new Random(draw);
    const isHidden = table.entries.map(() => random.uniform() < 0.1);
    const [shown, hidden] = [false, true].map((wanted) =>
      table.entries.filter((_, at) => isHidden[at] === wanted),
    );
    const residual = residualFrom({ ...table, entries: shown });
    const residuals = { ...table, entries: shown.map(residual) };
    const { matrix, clustering } = await groupsOf(shown);
    const groupOf = new Array<number>(table.rows).fill(0);
    matrix.rowIds.forEach(
      (id, place) => (groupOf[Number(id.slice(1))] = clustering.rowClusters[place]),
    );
    const groupings = [groupOf, ...(await theirs(residuals, "kmeans:3", "kmeans:5"))];
    choices.push(`${clustering.objective} ${clustering.clusters}`);
    scores.push(groupings.map((one) => predicted(residuals, hidden.map(residual), one, shrinkage)));
  }
  return { chosen: [...new Set(choices)].join(", "), shares: columnMeans(scores) };
}

function groupsOf(entries: readonly Entry[]): Promise<Grouping> {
  return inScratchFolder((folder) => {
    const file = join(folder, "shown.csv");
    const lines = entries.map(({ row, column, value }) => `r${row},c${column},${value}\n`);
    writeFileSync(file, `row,column,value\n${lines.join("")}`);
    return ours("groups", file);
  });
}

/** Fits a level, and row and column effects in five passes, with no help from the product. */
function residualFrom({ rows, columns, entries }: Table): (entry: Entry) => Entry {
  const level = mean(entries.map(({ value }) => value));
  const effects = { row: new Float64Array(rows), column: new Float64Array(columns) };
  const left = ({ row, column, value }: Entry): number =>
    value - level - effects.row[row] - effects.column[column];
  for (let pass = 0; pass < 10; pass++) {
    const side = pass % 2 ? "row" : "column";
    const [sums, counts] = [effects[side].fill(0).slice(), effects[side].map(() => 5)];
    for (const entry of entries) {
      sums[entry[side]] += left(entry);
      counts[entry[side]]++;
    }
    effects[side] = sums.map((sum, member) => sum / counts[member]);
  }
  return (entry) => ({ ...entry, value: left(entry) });
}

/** Each hidden residual is predicted by the mean residual of its row's group in its column. */
function predicted(
  shown: Table,
  hidden: readonly Entry[],
  groupOf: readonly number[],
  shrinkage: number,
): number {
  const cells = (Math.max(...groupOf) + 1) * shown.columns;
  const [sums, counts] = [new Float64Array(cells), new Float64Array(cells).fill(shrinkage)];
  const cellOf = ({ row, column }: Entry): number => groupOf[row] * shown.columns + column;
  for (const entry of shown.entries) {
    sums[cellOf(entry)] += entry.value;
    counts[cellOf(entry)]++;
  }
  const errors = hidden.map((entry) => entry.value - sums[cellOf(entry)] / counts[cellOf(entry)]);
  return 1 - mean(errors.map((error) => error ** 2)) / mean(hidden.map(({ value }) => value ** 2));
}

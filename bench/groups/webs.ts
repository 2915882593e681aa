/** Modularity on pollination webs, beside the best published runs and Leiden. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DATA } from "../support/datasets";
import { figure, printTable } from "../support/print";
import { ours, tableAt, theirs, type Table } from "./tables";

/** The published figures have five decimals. */
const ROUNDING = 0.00002;

export async function benchWebs(): Promise<void> {
  const [header, ...lines] = readFileSync(join(DATA, "webs/targets.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows: string[][] = [];
  for (const kind of ["binary", "weighted"]) {
    const cases = [];
    for (const line of lines) {
      const path = join(DATA, `webs/${line[0]}.csv`);
      const web = await linksAt(path, kind === "binary");
      const options = ["--objective", "modularity", ...(kind === "binary" ? ["--binary"] : [])];
      const { clustering } = ours("cluster", path, ...options);
      const q = barberQ(web, [...clustering.rowClusters, ...clustering.columnClusters], 0);
      if (Math.abs(q - clustering.modularity) > 1e-9) {
        throw new Error(`${line[0]}: Q is reported as ${clustering.modularity}, and is ${q}.`);
      }
      const [published, known] = ["published", "target"].map((name) =>
        Number(line[header.indexOf(`${kind}_${name}`)]),
      );
      const leiden = barberQ(web, (await theirs(web, "leiden"))[0]);
      cases.push({ ...clustering, q, published, known, leiden });
    }
    const against = (differences: number[]): string =>
      [1, 0, -1]
        .map((sign) => differences.filter((one) => signOf(one) === sign).length)
        .join(" / ");
    rows.push([
      kind,
      against(cases.map(({ q, published }) => q - published)),
      against(cases.map(({ q, leiden }) => q - leiden)),
      Math.max(...cases.map(({ q, known }) => known - q), 0).toFixed(5),
      figure(Math.max(...cases.map(({ q, modularityBound }) => modularityBound / q))),
      `${cases.filter(({ optimal }) => optimal).length}`,
    ]);
  }
  printTable(
    `Modularity of ${lines.length} webs: how many are above / level / below`,
    [
      "links",
      "the published",
      "leidenalg × 10",
      "most below the best known",
      "highest bound ÷ Q",
      "proved",
    ],
    rows,
  );
}

function signOf(difference: number): number {
  return Math.abs(difference) <= ROUNDING ? 0 : Math.sign(difference);
}

async function linksAt(path: string, binary: boolean): Promise<Table> {
  const table = await tableAt(path);
  const links = table.entries.filter(({ value }) => value > 0);
  return { ...table, entries: binary ? links.map((link) => ({ ...link, value: 1 })) : links };
}

/** By its definition, for the rows' labels followed by the columns'. */
function barberQ({ rows, entries }: Table, labels: readonly number[], unmatched?: number): number {
  const [ofRows, ofColumns] = [
    new Float64Array(labels.length + 1),
    new Float64Array(labels.length + 1),
  ];
  let [inside, total] = [0, 0];
  for (const { row, column, value } of entries) {
    const [first, second] = [labels[row], labels[rows + column]];
    if (first !== unmatched) ofRows[first] += value;
    ofColumns[second] += value;
    if (first === second && first !== unmatched) inside += value;
    total += value;
  }
  const expected = ofRows.reduce((sum, mass, label) => sum + (mass * ofColumns[label]) / total, 0);
  return (inside - expected) / total;
}

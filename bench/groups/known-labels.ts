/** The adjusted Rand index between the groups and labels that were kept from every program. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { adjustedRand } from "../../src/result/cross-table";
import { DATA, readData, SENATE_109 } from "../support/datasets";
import { figure, mean, printTable } from "../support/print";
import { inScratchFolder } from "../support/process";
import { ours, tableAt, theirs, type Table } from "./tables";

export async function benchKnownLabels(): Promise<void> {
  printTable(
    "Adjusted Rand index to what is known. The peers marked k are told the number of groups",
    ["data", "groups", "their number", "groups, k", "k-means, k", "spectral, k", "leidenalg × 10"],
    [await documents(), await cancers(), await senate()],
  );
}

function rand(groups: readonly number[], labels: readonly string[]): number {
  return adjustedRand(
    groups.slice(0, labels.length),
    labels.map((label) => [label]),
  );
}

/** `groups` alone, how many it found, `groups` told k, and then each peer. */
async function contest(
  path: string,
  side: "rowClusters" | "columnClusters",
  labels: readonly string[],
  peers: { table: Table; names: string[] },
): Promise<number[]> {
  const k = `${new Set(labels).size}`;
  const [free, told] = [[], ["--k", k]].map(
    (more) => ours("groups", path, ...more).clustering[side],
  );
  const others = await theirs(peers.table, ...peers.names.map((name) => name.replace("K", k)));
  return [
    rand(free, labels),
    new Set(free).size,
    ...[told, ...others].map((one) => rand(one, labels)),
  ];
}

function line(name: string, figures: readonly number[]): string[] {
  return [name, ...figures.map(figure), "", ""].slice(0, 7);
}

async function documents(): Promise<string[]> {
  const path = join(DATA, "documents/cstr.mtx");
  const lines = readFileSync(join(DATA, "documents/cstr-topics.csv"), "utf8").trim().split("\n");
  const topics = lines.slice(1).map((one) => one.split(",")[1]);
  const peers = { table: await tableAt(path), names: ["kmeans:K", "spectral:K", "leiden"] };
  return line("CSTR abstracts", await contest(path, "rowClusters", topics, peers));
}

/** Each header gives the diagnoses, so the samples get plain names. k-means gets logarithms. */
async function cancers(): Promise<string[]> {
  const scores: number[][] = [];
  for (const name of readdirSync(join(DATA, "cancer"))) {
    const [header, ...genes] = readFileSync(join(DATA, "cancer", name), "utf8").split("\n");
    const diagnoses = header.trim().split("\t").slice(1);
    const plain = ["gene", ...diagnoses.map((_, place) => `s${place + 1}`)].join("\t");
    await inScratchFolder(async (folder) => {
      const path = join(folder, "genes.tsv");
      writeFileSync(path, [plain, ...genes].join("\n"));
      const { rows, columns, entries } = await tableAt(path);
      const scaled = entries.every(({ value }) => value >= 0) ? Math.log1p : Number;
      const turned = entries.map((one) => ({
        row: one.column,
        column: one.row,
        value: scaled(one.value),
      }));
      const peers = {
        table: { rows: columns, columns: rows, entries: turned },
        names: ["kmeans:K"],
      };
      scores.push(await contest(path, "columnClusters", diagnoses, peers));
    });
  }
  const means = scores[0].map((_, place) => mean(scores.map((one) => one[place])));
  return line(`${scores.length} cancer tables, mean`, means);
}

async function senate(): Promise<string[]> {
  const { path, name } = SENATE_109;
  const [parties] = (await readData({ path })).rows.annotations;
  const peers = { table: await tableAt(path), names: ["kmeans:K"] };
  return line(name, await contest(path, "rowClusters", parties.values, peers));
}

/** AnnData files of 10 million entries, read by Bicluster and by anndata, each in its own process. */
import { join } from "node:path";
import { dataPython } from "./support/data-tools";
import { figure, printTable } from "./support/print";
import { inScratchFolder, measure } from "./support/process";

const PEER = "bench/peers/anndata_reading.py";
const FILES = [
  ["counts", "none"],
  ["counts", "lzf"],
  ["counts", "gzip"],
  ["normalised", "none"],
];
/** The least of these counts, for both programs: a shared machine only ever adds time. */
const RUNS = 3;

export async function benchH5ad(): Promise<void> {
  const python = dataPython();
  const rows: string[][] = [];
  for (const [values, packing] of FILES) {
    await inScratchFolder((folder) => {
      const path = join(folder, "cells.h5ad");
      measure([python, PEER, "write", path, values, packing]);
      const runs = Array.from({ length: RUNS }, () => {
        const ours = measure([process.execPath, "dist/cli.js", "load", path, "--json"]);
        const theirs = measure([python, PEER, "read", path]);
        const [own, peer] = [ours, theirs].map(({ output }) => JSON.parse(output));
        if (own.matrix.rows !== peer.rows || own.matrix.columns !== peer.columns)
          throw new Error(`${values}, ${packing}: anndata finds another shape.`);
        return [ours.seconds, theirs.seconds, own.seconds.read, peer.seconds];
      });
      const [whole, peerWhole, read, peerRead] = [0, 1, 2, 3].map((cost) =>
        runs.reduce((least, run) => Math.min(least, run[cost]), Infinity),
      );
      const figures = [whole, peerWhole, whole / peerWhole, read, peerRead, read / peerRead];
      rows.push([values, packing, ...figures.map(figure)]);
    });
  }
  const costs = ["whole program", "reading alone"].flatMap((cost) => [
    `${cost}, s`,
    "anndata, s",
    "ratio",
  ]);
  printTable("An .h5ad of 10 million entries", ["values", "packing", ...costs], rows);
}

/** Planted stand-ins for MovieLens 10M, a tenth of it and ten times it, from file to bound. */
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../src/core/random";
import { COLLABORATIONS, readMatrix } from "./support/datasets";
import { count, figure, printTable } from "./support/print";
import { inScratchFolder, measure, PYTHON } from "./support/process";
import { runBicluster, type OurRun } from "./support/solvers";

interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly skewed: boolean;
}

const CLUSTERS = 10;
const NOISE = 0.2;
const TEN_MILLION = { rows: 72_000, columns: 10_000, entries: 1e7 };
const TENTH = { ...TEN_MILLION, rows: 7_200, entries: 1e6 };
const TENFOLD = { rows: 480_000, columns: 18_000, entries: 1e8 };

export function benchScale(): Promise<void> {
  const shapes = [false, true].flatMap((skewed) => [
    { ...TENTH, skewed },
    { ...TEN_MILLION, skewed },
  ]);
  return runShapes("Scale", shapes, true);
}

export function benchHuge(): Promise<void> {
  return runShapes(
    "100 million entries",
    [TEN_MILLION, TENFOLD].map((shape) => ({ ...shape, skewed: false })),
    false,
  );
}

async function runShapes(title: string, shapes: Shape[], withSparse: boolean): Promise<void> {
  const rows: string[][] = [];
  for (const shape of shapes) {
    await inScratchFolder(async (folder) => {
      const name = `${count(shape.rows)} × ${count(shape.columns)}${shape.skewed ? ", skewed" : ""}`;
      const file = { name, path: join(folder, "planted.csv") };
      const planted = writePlanted(file.path, shape);
      const matrix = await readMatrix(file);
      const run = runBicluster(file, matrix);
      const pandas = JSON.parse(measure([PYTHON, "bench/peers/reading.py", file.path]).output);
      const figures = describe(name, matrix.weights.length, run, count(planted));
      rows.push([...figures, figure(pandas.seconds)]);
    });
  }
  if (withSparse) {
    const matrix = await readMatrix(COLLABORATIONS);
    const run = runBicluster(COLLABORATIONS, matrix);
    rows.push([...describe(COLLABORATIONS.name, matrix.weights.length, run, ""), ""]);
  }
  const seconds = ["read", "search", "bound", "in all"].map((phase) => `${phase}, s`);
  printTable(
    title,
    [
      "matrix",
      "entries",
      "agreements",
      "planted",
      "bound",
      ...seconds,
      "peak MB",
      "pandas reads, s",
    ],
    rows,
  );
}

function describe(name: string, entries: number, run: OurRun, planted: string): string[] {
  const { agreements, bound, readSeconds, seconds, boundSeconds, totalSeconds } = run;
  const costs = [readSeconds, seconds, boundSeconds, totalSeconds, run.peakMegabytes];
  return [
    name,
    count(entries),
    count(agreements),
    planted,
    count(bound ?? NaN),
    ...costs.map(figure),
  ];
}

/**
 * Writes a long table, and returns the planted clustering's agreements. Skewed, the rows' degrees
 * are log-normal and a few columns take most entries, as users' and films' do.
 */
function writePlanted(path: string, { rows, columns, entries, skewed }: Shape): number {
  const random = new Random(1);
  const clusterOf = Int32Array.from({ length: columns }, () => random.below(CLUSTERS));
  const lastRowIn = new Int32Array(columns).fill(-1);
  const file = openSync(path, "w");
  let agreements = 0;
  for (let row = 0; row < rows; row++) {
    const cluster = random.below(CLUSTERS);
    const spread = skewed ? Math.exp(random.gaussian() - 0.5) : 1;
    const degree = Math.min(Math.ceil((spread * entries) / rows), columns / 2);
    const lines: string[] = [];
    while (lines.length < degree) {
      const column = Math.floor(columns * random.uniform() ** (skewed ? 4 : 1));
      if (lastRowIn[column] === row) continue;
      lastRowIn[column] = row;
      const agrees = random.uniform() >= NOISE;
      agreements += Number(agrees);
      lines.push(`${row},${column},${agrees === (clusterOf[column] === cluster) ? 1 : -1}\n`);
    }
    writeSync(file, lines.join(""));
  }
  closeSync(file);
  return agreements;
}

import { pose } from "../../src/core/objectives/agreements";
import { valuesOfWeights } from "../../src/core/model/values";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fromNumbers } from "../../src/core/model/clustering";
import type { Dataset } from "../../src/core/model/dataset";
import type { SignedMatrix } from "../../src/core/model/matrix";
import { planted } from "../../src/core/model/planted";
import { agreements, disagreements } from "../../src/core/model/score";
import type { Solution } from "../../src/core/solution";
import { describeRun } from "../../src/result/result";
import type { Run } from "../../src/result/run";
import { fromGrid } from "../support/matrices";

export const assets = (name: string) => readFile(resolve("dist", name));

export const HOSTILE = [
  "</script><script>window.attacked = 1</script>",
  "<b>x</b>",
  "=1+1",
  "__proto__",
  '<img src=x onerror="window.attacked = 1">',
  "<!-- a & b",
];

const names = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export function datasetOf(matrix: SignedMatrix, more: Partial<Dataset> = {}): Dataset {
  return {
    matrix,
    values: () => valuesOfWeights(matrix),
    rows: { ids: names("r", matrix.rows), annotations: [] },
    columns: { ids: names("c", matrix.columns), annotations: [] },
    reading: {
      source: "t.csv",
      format: "comma-separated text",
      layout: "wide",
      signRule: "above 0 is +; below 0 is −",
      valueKind: "votes",
    },
    notices: [],
    valueText: (entry) => `v${matrix.weights[entry]}`,
    ...more,
  };
}

export function solutionOf(matrix, rows, columns, more: Partial<Solution> = {}): Solution {
  const clustering = fromNumbers(matrix, rows, columns);
  return {
    clustering,
    agreements: agreements(matrix, clustering),
    disagreements: disagreements(matrix, clustering),
    bound: null,
    optimal: false,
    interrupted: false,
    beforeMerging: { clusters: clustering.clusters, singletons: 0 },
    notices: [],
    seconds: { search: 0.25, bound: 0.5 },
    ...more,
  };
}

export function resultOf(dataset: Dataset, solution?: Solution, more: Partial<Run> = {}) {
  const command = "cluster t.csv --seed 1";
  const flags = (options) =>
    Object.entries(options).map(([name, value]) =>
      value === true ? `--${name}` : `--${name} ${value}`,
    );
  const commandWith = (options) => [command, ...flags(options)].join(" ");
  return describeRun({ dataset, solution, command, commandWith, readSeconds: 0.1, ...more });
}

/** Two parties and five votes, with the members out of order. Eve breaks ranks, and Fay is absent. */
export function smallVote(solutionExtras: Partial<Solution> = {}, runExtras: Partial<Run> = {}) {
  const matrix = fromGrid([
    [1, -1, 1, -1, 1],
    [-1, 1, -1, 1, -1],
    [1, -1, 1, -1, 0],
    [-1, 1, -1, 1, -1],
    [1, 1, 1, -1, -1],
    [0, 0, 0, 0, 0],
  ]);
  const dataset = datasetOf(matrix, {
    rows: {
      ids: ["Ann", "Bob", "Cy", "Dee", "Eve", "Fay"],
      annotations: [
        { name: "party", values: ["Red", "Green", "Red", "Green", "Green", ""] },
        { name: "coast", values: ["East", "East", "West", "West", "East", "West"] },
      ],
    },
    columns: {
      ids: names("v", 5),
      titles: ["Tax", "Trees", "Roads", "Rivers", "Café licences"],
      annotations: [],
    },
  });
  const bound = { value: 23, proof: "cycles" } as const;
  const solution = solutionOf(matrix, [1, 2, 1, 2, 1, 0], [1, 2, 1, 2, 1], {
    bound,
    ...solutionExtras,
  });
  return resultOf(dataset, solution, { method: "best", seed: 1, ...runExtras });
}

export function hostileResult() {
  const side = [1, 1, 1, 2, 2, 2];
  const matrix = fromGrid(side.map((row) => side.map((column) => (row === column ? 1 : -1))));
  const values = side.map((cluster) => HOSTILE[cluster]);
  const dataset = datasetOf(matrix, {
    rows: { ids: HOSTILE, annotations: [{ name: "__proto__", values }] },
    columns: { ids: HOSTILE, annotations: [{ name: "cluster", values }] },
    notices: [HOSTILE[0]],
    valueText: () => HOSTILE[4],
  });
  const named = { ...dataset, reading: { ...dataset.reading, source: `</title>${HOSTILE[0]}` } };
  return resultOf(named, solutionOf(matrix, side, side), { command: HOSTILE[0] });
}

export function plantedResult(rows: number, columns: number, density: number, k = 4) {
  const { matrix, clustering } = planted({ rows, columns, k, noise: 0.25, density, seed: 1 });
  return resultOf(
    datasetOf(matrix),
    solutionOf(matrix, clustering.rowClusters, clustering.columnClusters),
  );
}

export const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/** The paper's objective on a matrix. */
export function instanceOf(matrix) {
  return { ...pose({ matrix }), objective: "agreements" as const };
}

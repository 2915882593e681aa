/** Tables as plain lists of entries, for Bicluster and for its peers in Python alike. */
import { readData } from "../support/datasets";
import { writeArrays } from "../support/peers";
import { inScratchFolder, measure, ONE_THREAD, PYTHON } from "../support/process";

export interface Entry {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

export interface Table {
  readonly rows: number;
  readonly columns: number;
  readonly entries: readonly Entry[];
}

export interface Grouping {
  readonly matrix: { readonly rowIds: string[] };
  readonly clustering: {
    readonly objective: string;
    readonly clusters: number;
    readonly rowClusters: number[];
    readonly columnClusters: number[];
    readonly modularity: number;
    readonly modularityBound: number;
    readonly optimal: boolean;
  };
}

export async function tableAt(path: string): Promise<Table> {
  const { rows, columns, rowStart, columnIndex, values } = (await readData({ path })).values();
  const entries: Entry[] = [];
  for (let row = 0; row < rows; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      entries.push({ row, column: columnIndex[at], value: values[at] });
    }
  }
  return { rows, columns, entries };
}

/** Runs a command in a new process. */
export function ours(verb: string, path: string, ...options: string[]): Grouping {
  const command = [process.execPath, "dist/cli.js", verb, path, ...options, "--json"];
  return JSON.parse(measure(command).output) as Grouping;
}

/** For each of the peers that `peers/grouping.py` knows, the rows' labels and then any columns'. */
export function theirs({ rows, columns, entries }: Table, ...peers: string[]): Promise<number[][]> {
  return inScratchFolder((folder) => {
    const field = (name: keyof Entry): number[] => entries.map((entry) => entry[name]);
    writeArrays({ rows: field("row"), columns: field("column"), weights: field("value") }, folder);
    const command = [PYTHON, "bench/peers/grouping.py", folder, `${rows}`, `${columns}`, ...peers];
    return JSON.parse(measure(command, ONE_THREAD).output) as number[][];
  });
}

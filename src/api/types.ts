/** The API's public types. They import nothing, so that its declarations stand alone. */

/** A table of signs. Only `read` makes one. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** How many entries are +, − and missing. */
  readonly positive: number;
  readonly negative: number;
  readonly missing: number;
  readonly rowIds: readonly string[];
  readonly columnIds: readonly string[];
  /** In words, how values became signs. */
  readonly signRule: string;
  /** Guesses that could change the answer, each with the option that overrules it. */
  readonly notices: readonly string[];
}

/** A whole number for each row and each column. 0 is unmatched: it shares a cluster with nothing. */
export interface Clusters {
  readonly rowClusters: ArrayLike<number>;
  readonly columnClusters: ArrayLike<number>;
}

/** Clusters are numbered from 1, largest first. */
export interface Result extends Clusters {
  readonly rowClusters: number[];
  readonly columnClusters: number[];
  /** How many clusters hold both rows and columns. */
  readonly clusters: number;
  /** The + entries inside clusters and the − entries across them; if weighted, their weight. */
  readonly agreements: number;
  /** No clustering has more agreements than this. */
  readonly upperBound: number | null;
  /** The bound leaves no room for a better clustering. */
  readonly optimal: boolean;
  readonly notices: readonly string[];
}

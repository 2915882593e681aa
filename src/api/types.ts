/** The API's public types. They import nothing, so that its declarations stand alone. */

/** Each is the command-line option of the same name: `rowInfo` is `--row-info`. */
export interface ReadOptions {
  readonly layout?: "wide" | "long";
  readonly delimiter?: string;
  readonly decimal?: "point" | "comma";
  readonly header?: boolean;
  readonly ids?: boolean;
  readonly sheet?: string | number;
  readonly transpose?: boolean;
  readonly row?: string | number;
  readonly column?: string | number;
  readonly value?: string | number;
  readonly drop?: readonly (string | number)[];
  readonly missing?: readonly (string | number)[];
  readonly positive?: readonly (string | number)[];
  readonly negative?: readonly (string | number)[];
  readonly sign?: "mean" | "median" | "row-mean" | "column-mean" | "nonzero" | number;
  readonly weighted?: boolean;
  readonly absent?: "missing" | "negative";
  readonly rowInfo?: string;
  readonly columnInfo?: string;
}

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

export interface ScoreOptions {
  /** At most this many clusters. The bound then holds for such clusterings only. */
  readonly k?: number;
  /** Skips the bound, so that `upperBound` is null. */
  readonly noBound?: boolean;
  readonly threads?: number;
}

/** Each is the command-line option of the same name. */
export interface ClusterOptions extends ScoreOptions {
  readonly method?: "best" | "bilinear" | "pivot" | "sdp";
  readonly seed?: number;
  readonly effort?: number;
  readonly time?: number;
  readonly delta?: number;
  readonly rank?: number;
  readonly samples?: number;
  readonly epsilon?: number;
  readonly restarts?: number;
  /** Earlier answers to fuse and go on from. */
  readonly start?: readonly Clusters[];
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

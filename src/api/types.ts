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
  /** The highest cluster number. Only under "profile" may a cluster lack rows or columns. */
  readonly clusters: number;
  readonly objective: string;
  /** Under "modularity": Barber's Q, a Q that no clustering exceeds, and Q normalised. */
  readonly modularity?: number;
  readonly modularityBound?: number | null;
  readonly normalisedModularity?: number | null;
  /** Under "modularity": each member's `c` and `z`. NaN where it has none. */
  readonly rowMeasures?: Readonly<Record<string, readonly number[]>>;
  readonly columnMeasures?: Readonly<Record<string, readonly number[]>>;
  /** Under "profile": the fit, one that no groups exceed, and the residuals' sum of squares. */
  readonly fit?: number;
  readonly fitBound?: number | null;
  readonly sumOfSquares?: number;
  /** Whether the groups are more than chance, if that was tested. docs/groups.md has its other fields. */
  readonly evidence?: { readonly verdict: "clear" | "weak" | "none"; readonly z: number };
  /** The + entries inside clusters and the − entries across them; if weighted, or under another objective, their weight. */
  readonly agreements: number;
  /** No clustering has more agreements than this. */
  readonly upperBound: number | null;
  /** The bound leaves no room for a better clustering. */
  readonly optimal: boolean;
  readonly notices: readonly string[];
}

export interface GroupsResult extends Result {
  readonly evidence: NonNullable<Result["evidence"]>;
  /** What was chosen and why, a sentence for each choice. */
  readonly choices: readonly string[];
  /** With these added to the options of `read` and of `cluster`, `cluster` gives the same clusters. */
  readonly chosen: Readonly<
    Record<"read" | "cluster", Readonly<Record<string, string | number | boolean>>>
  >;
}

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

/** Some values of one row or column. `positive` are for it, or of counts, above zero. */
type Figures = Readonly<Record<"entries" | "positive" | "negative" | "mean", number>>;

/** A row or column. `index` counts from 0, and `name` is its title, or else its id. */
interface Feature {
  readonly side: "rows" | "columns";
  readonly index: number;
  readonly id: string;
  readonly name: string;
}

/** Its values with a group and with everyone else, strongest `effect` first. */
type Markers = readonly (Feature & {
  readonly inside: Figures;
  readonly rest: Figures;
  readonly effect: number;
})[];

/** What the groups are about. docs/profiles.md says how the lists are ranked. */
export interface GroupProfiles {
  /** Whose groups they are. The other side describes them. */
  readonly side: "rows" | "columns";
  readonly valueKind: string;
  /** The largest clusters, from number 1 on. */
  readonly groups: readonly {
    readonly cluster: number;
    readonly members: number;
    readonly name: string;
    readonly favours: Markers;
    readonly rejects: Markers;
    readonly hubs: Markers;
  }[];
  /** What every group is for, or against. */
  readonly shared: readonly (Feature & {
    readonly favoured: boolean;
    readonly all: Figures;
    readonly weakest: Figures;
  })[];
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
  readonly profiles: GroupProfiles;
  /** Whether the groups are more than chance, if that was tested. docs/groups.md has its other fields. */
  readonly evidence?: { readonly verdict: "clear" | "weak" | "none"; readonly z: number };
  /** The + entries inside clusters and the − entries across them; if weighted, or under another objective, their weight. */
  readonly agreements: number;
  /** No clustering has more agreements than this. */
  readonly upperBound: number | null;
  /** The bound leaves no room for a better clustering. */
  readonly optimal: boolean;
  /** Under `exact` on real weights: the weight that a better clustering might still gain. */
  readonly tolerance?: number;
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

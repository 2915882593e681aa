import { clustersUsed, observedVertices, UNMATCHED, type Clustering } from "./clustering";
import type { SignedMatrix } from "./matrix";
import { clusterSums } from "./score";

export interface Margins {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** A figure that an objective gives each member, such as a species' c or z. */
export interface Measure {
  readonly name: string;
  /** What it means, in a few words. */
  readonly help: string;
  /** NaN or null where a member has none. */
  readonly values: ArrayLike<number | null>;
}

/**
 * The agreements that each vertex would lose by moving, alone, to its next best cluster. Becoming
 * unmatched is one choice, unless it would take more than `k` clusters. With no choice, it is 0.
 */
export function margins(matrix: SignedMatrix, clustering: Clustering, k = Infinity): Margins {
  const { rowClusters, columnClusters, clusters } = clustering;
  const [rowMasses, columnMasses, price] = unlistedCosts(matrix);
  const rowsIn = clusterSums(rowClusters, clusters, rowMasses);
  const columnsIn = clusterSums(columnClusters, clusters, columnMasses);
  const rows = new Choices(rowClusters, columnsIn, (row) => price * rowMasses[row]);
  const columns = new Choices(columnClusters, rowsIn, (column) => price * columnMasses[column]);
  offerToRows(matrix, clustering, rows);
  offerToColumns(matrix, clustering, columns);

  const hasRoom = k === Infinity || clustersUsed(matrix, clustering) < k;
  const observed = hasRoom ? undefined : observedVertices(matrix);
  const mayLeave = (members: Int32Array, first: number): boolean =>
    !observed || members.some((cluster, index) => cluster === UNMATCHED && observed[first + index]);
  return {
    rows: rows.margins(mayLeave(rowClusters, 0)),
    columns: columns.margins(mayLeave(columnClusters, matrix.rows)),
  };
}

/** An unlisted pair in a cluster costs the price times its row's mass times its column's. */
function unlistedCosts(matrix: SignedMatrix): [Float64Array, Float64Array, price: number] {
  const { rows, columns, background, expected } = matrix;
  if (expected)
    return [expected.rowSums, expected.columnSums, expected.resolution / expected.total];
  return [new Float64Array(rows).fill(1), new Float64Array(columns).fill(1), -background];
}

/**
 * What each vertex of one side gains in its own cluster and in the best other.
 *
 * Only clusters where a vertex has listed entries are offered to it. Of all the rest the smallest
 * is best, so offers come smallest first, and each vertex remembers the first that it was not given.
 */
class Choices {
  readonly smallestFirst: number[];
  readonly rank: Int32Array;
  private readonly own: Float64Array;
  private readonly other: Float64Array;
  private readonly firstUnoffered: Int32Array;

  constructor(
    private readonly members: Int32Array,
    /** Each cluster's mass on the other side. */
    private readonly partners: Float64Array,
    /** What a vertex pays for each unit of that mass in its cluster. */
    private readonly cost: (vertex: number) => number,
  ) {
    this.smallestFirst = [...partners.keys()].slice(1).sort((a, b) => partners[a] - partners[b]);
    this.rank = new Int32Array(partners.length).fill(-1);
    this.smallestFirst.forEach((cluster, rank) => (this.rank[cluster] = rank));
    this.own = Float64Array.from(members, (cluster, vertex) => this.unlisted(vertex, cluster));
    this.other = new Float64Array(members.length).fill(-Infinity);
    this.firstUnoffered = new Int32Array(members.length);
    members.forEach((_, vertex) => this.skipOwn(vertex));
  }

  /** `listed` is by how much the vertex's entries in the cluster exceed the background. */
  offer(vertex: number, cluster: number, listed: number): void {
    const gain = listed + this.unlisted(vertex, cluster);
    if (cluster === this.members[vertex]) this.own[vertex] = gain;
    else this.other[vertex] = Math.max(this.other[vertex], gain);
    if (this.rank[cluster] !== this.firstUnoffered[vertex]) return;
    this.firstUnoffered[vertex]++;
    this.skipOwn(vertex);
  }

  margins(mayLeave: boolean): Float64Array {
    return this.own.map((own, vertex) => {
      const unoffered = this.smallestFirst.at(this.firstUnoffered[vertex]);
      const next = Math.max(
        this.other[vertex],
        unoffered === undefined ? -Infinity : this.unlisted(vertex, unoffered),
        mayLeave && this.members[vertex] !== UNMATCHED ? 0 : -Infinity,
      );
      return next === -Infinity || next === own ? 0 : own - next;
    });
  }

  private unlisted(vertex: number, cluster: number): number {
    return cluster === UNMATCHED ? 0 : -this.cost(vertex) * this.partners[cluster];
  }

  private skipOwn(vertex: number): void {
    if (this.rank[this.members[vertex]] === this.firstUnoffered[vertex]) {
      this.firstUnoffered[vertex]++;
    }
  }
}

/** Sums by key, which cost only as much as the keys that are used. */
class SparseSums {
  private readonly sums: Float64Array;
  private readonly used: Uint8Array;
  private readonly keys: Int32Array;
  private count = 0;

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.used = new Uint8Array(size);
    this.keys = new Int32Array(size);
  }

  add(key: number, amount: number): void {
    if (!this.used[key]) this.keys[this.count++] = key;
    this.used[key] = 1;
    this.sums[key] += amount;
  }

  /** Hands over the sums by ascending key, and forgets them. */
  drain(visit: (key: number, sum: number) => void): void {
    for (const key of this.keys.subarray(0, this.count).sort()) {
      visit(key, this.sums[key]);
      this.sums[key] = this.used[key] = 0;
    }
    this.count = 0;
  }
}

function offerToRows(matrix: SignedMatrix, clustering: Clustering, choices: Choices): void {
  const { rows, rowStart, columnIndex, weights, background } = matrix;
  const rankOfColumn = clustering.columnClusters.map((cluster) => choices.rank[cluster]);
  const byRank = new SparseSums(clustering.clusters);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const rank = rankOfColumn[columnIndex[entry]];
      if (rank >= 0) byRank.add(rank, weights[entry] - background);
    }
    byRank.drain((rank, sum) => choices.offer(row, choices.smallestFirst[rank], sum));
  }
}

function offerToColumns(matrix: SignedMatrix, clustering: Clustering, choices: Choices): void {
  const { columns, rowStart, columnIndex, weights, background } = matrix;
  const rowsOf = Array.from({ length: clustering.clusters + 1 }, (): number[] => []);
  clustering.rowClusters.forEach((cluster, row) => rowsOf[cluster].push(row));
  const byColumn = new SparseSums(columns);
  for (const cluster of choices.smallestFirst) {
    for (const row of rowsOf[cluster]) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        byColumn.add(columnIndex[entry], weights[entry] - background);
      }
    }
    byColumn.drain((column, sum) => choices.offer(column, cluster, sum));
  }
}

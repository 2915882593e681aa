/** Branch and price: where the cluster LP takes parts of clusters, two rows go together or apart. */
import type { Highs } from "highs";
import type { Labels } from "../model/clustering";
import { sumOf, type SignedMatrix } from "../model/matrix";
import { ClusterLp, type Relaxed } from "./cluster-lp";
import { folded, withRowsJoined, type Cluster, type Folded, type Portion } from "./grid";
import { integral } from "./integral";
import { untilSpent, type Meter } from "./meter";
import { PriceSearch, type BranchProblem } from "./price-search";
import { ranked, type Prices } from "./pricing";
import type { Branch, PriceList, Proof } from "./proof";
import type { WholeWeights } from "./whole-weights";

export interface ProofTask {
  readonly matrix: SignedMatrix;
  readonly whole: WholeWeights;
  readonly k?: number;
  /** The best clustering so far, with at most k labels. */
  readonly labels: Labels;
  /** Other arguments have shown this many units of disagreements to be unavoidable. */
  readonly proved: number;
  /** This many units of its disagreements may be left unproved. */
  readonly slack: number;
  /** Called only if projection does not close the proof. */
  highs(): Promise<Highs>;
  readonly meter: Meter;
  /** Hears of each step, in units: the best clustering's disagreements, and how many all must have. */
  onProgress(found: number, unavoidable: number): void;
}

type Pair = readonly [number, number];

interface Node {
  /** The rows that must go together, and the pairs that must not. */
  readonly groups: readonly (readonly number[])[];
  readonly apart: readonly Pair[];
  /** No clustering in this branch is worth more, by its own prices or by an ancestor's. */
  total: number;
  prices: PriceList;
  split?: { readonly pair: Pair; readonly together: Node; readonly apart: Node };
}

/** A pair that is together by less than this, or by more than 1 less this, is not split. */
const WHOLE_ENOUGH = 1e-6;

/** Works until the proof is complete or the meter is spent. The labels are the best that it saw. */
export async function branchAndPrice(task: ProofTask): Promise<{ proof: Proof; labels: Labels }> {
  const tree = new ProofTree(task, folded(task.matrix, task.whole));
  await untilSpent(tree.grow());
  return { proof: tree.proof(), labels: tree.labels };
}

class ProofTree {
  readonly labels: Labels;
  /** The worth of those labels, and of all + entries. */
  private best = -Infinity;
  private readonly positive: number;
  private readonly root: Node;
  /** The leaves that are still to be solved, each with its parent's solution. */
  private readonly open = new Map<Node, Relaxed>();

  constructor(
    private readonly task: ProofTask,
    private readonly table: Folded,
  ) {
    const { grid } = table;
    const shares = this.sharesOf(task.labels);
    this.labels = task.labels.slice();
    // If each row pays for all its + entries, no cluster gains.
    const rows = new Float64Array(grid.rows);
    grid.weights.forEach((weight, place) => (rows[place % grid.rows] += Math.max(weight, 0)));
    this.positive = sumOf(rows);
    const groups = Array.from(rows, (_, row) => [row]);
    const prices = { rows, columns: new Float64Array(grid.columns), cluster: 0 };
    this.root = { groups, apart: [], total: this.positive, prices: this.listed(prices, groups) };
    this.open.set(this.root, { shares, clusters: [] });
    this.offer(shares);
  }

  /** The highest leaf goes first, since it alone decides the bound. */
  async grow(): Promise<void> {
    while (this.open.size > 0) {
      const [node, from] = [...this.open].reduce((one, other) =>
        other[0].total > one[0].total ? other : one,
      );
      if (node.total <= this.goal()) return;
      const relaxed = await this.solve(node, from);
      this.open.delete(node);
      const pair = node.total > this.goal() && mostDivided(relaxed.shares, this.table.grid.rows);
      if (!pair) continue;
      const [first, second] = pair.map(
        (row) => node.groups.filter((group) => group.includes(row))[0],
      );
      const others = node.groups.filter((group) => group !== first && group !== second);
      const together = { ...node, groups: [...others, [...first, ...second]] };
      const apart = { ...node, apart: [...node.apart, pair] };
      node.split = { pair, together, apart };
      this.open.set(together, relaxed).set(apart, relaxed);
    }
  }

  proof(): Proof {
    const { root, task, table } = this;
    const highest = ceilingOf(root);
    const { parts } = task.whole.scale;
    // A split is kept only where the node's own prices would weaken the bound.
    const branchOf = ({ total, prices, split }: Node): Branch =>
      !split || Math.floor(total / parts) <= Math.floor(highest / parts)
        ? { prices }
        : { pair: split.pair, together: branchOf(split.together), apart: branchOf(split.apart) };
    const argument = { kind: "prices", side: table.side, tree: branchOf(root) } as const;
    return { scale: task.whole.scale, unavoidable: this.unitsBelow(highest), argument };
  }

  private goal(): number {
    return this.best + this.task.whole.scale.parts * (this.task.slack + 1) - 1;
  }

  /** The disagreements of a clustering that is worth this much, rounded up to whole units. */
  private unitsBelow(worth: number): number {
    const { parts } = this.task.whole.scale;
    return this.positive / parts - Math.floor(worth / parts);
  }

  /** Solves a node's LP, in which each of its groups is one row. */
  private async solve(node: Node, from: Relaxed): Promise<Relaxed> {
    const { whole, highs, meter } = this.task;
    // The rows can use no more clusters than this, with one to spare for the unmatched columns.
    const k = (this.task.k ?? Infinity) > this.table.grid.rows ? undefined : this.task.k;
    const { groups, apart } = node;
    const groupOf = new Int32Array(this.table.grid.rows);
    groups.forEach((group, index) => group.forEach((row) => (groupOf[row] = index)));
    const rivals = groups.map((): number[] => []);
    for (const [one, other] of apart) {
      rivals[groupOf[one]].push(groupOf[other]);
      rivals[groupOf[other]].push(groupOf[one]);
    }
    const inGroups = <Kind extends Cluster>(clusters: readonly Kind[]): Kind[] =>
      clusters.flatMap((cluster) => {
        const rows = [...new Set(cluster.rows.map((row) => groupOf[row]))].sort((a, b) => a - b);
        const isAllowed =
          sumOf(rows.map((group) => groups[group].length)) === cluster.rows.length &&
          !rows.some((group) => rivals[group].some((rival) => rows.includes(rival)));
        return isAllowed ? [{ ...cluster, rows }] : [];
      });
    const inRows = <Kind extends Pick<Cluster, "rows">>(clusters: readonly Kind[]): Kind[] =>
      clusters.map((one) => ({ ...one, rows: one.rows.flatMap((group) => groups[group]) }));

    meter.spend(200 * this.table.grid.weights.length + 5000 * from.clusters.length);
    const problem: BranchProblem = {
      grid: ranked(withRowsJoined(this.table.grid, groups), rivals),
      copies: this.table.twins.map(({ length }) => length),
      k,
      parts: whole.scale.parts,
      best: () => this.best,
      goal: () => this.goal(),
      ceiling: () => node.total,
      shown: () => Math.min(node.total, this.positive - whole.scale.parts * this.task.proved),
      onShares: (shares) => {
        this.offer(inRows(shares));
        meter.spend(10 * this.table.grid.weights.length);
      },
      onPrices: (prices, total) => {
        if (total >= node.total) return;
        node.total = total;
        node.prices = this.listed(prices, groups);
        this.report();
      },
    };
    const start = { shares: inGroups(from.shares), clusters: inGroups(from.clusters) };
    const search = new PriceSearch(problem, start.shares, meter);
    search.project(start.shares.map(({ rows }) => rows));
    if (node.total <= this.goal()) return from;
    const { shares, clusters } = new ClusterLp(search, await highs(), meter).solve(start);
    return { shares: inRows(shares), clusters: inRows(clusters) };
  }

  private offer(shares: readonly Pick<Portion, "rows" | "amount">[]): void {
    const { matrix, k } = this.task;
    const { labels } = this;
    const { grid, side, twins } = this.table;
    const { rows, columns, worth } = integral(grid, shares, k);
    if (worth > this.best) {
      this.best = worth;
      const [ownFirst, otherFirst] = side === "rows" ? [0, matrix.rows] : [matrix.rows, 0];
      labels.set(rows, ownFirst);
      twins.forEach((lines, column) => {
        for (const line of lines) labels[otherFirst + line] = columns[column];
      });
      this.report();
    }
  }

  private report(): void {
    this.task.onProgress(this.unitsBelow(this.best), this.unitsBelow(ceilingOf(this.root)));
  }

  /** A clustering of the matrix, on the grid. Twins all follow the first of them. */
  private sharesOf(labels: Labels): Portion[] {
    const { side, twins } = this.table;
    const sides = [
      labels.subarray(0, this.task.matrix.rows),
      labels.subarray(this.task.matrix.rows),
    ];
    const [own, other] = side === "rows" ? sides : sides.reverse();
    return [...new Set(labels)].map((label) => ({
      rows: [...own.keys()].filter((row) => own[row] === label),
      columns: [...twins.keys()].filter((column) => other[twins[column][0]] === label),
      amount: 1,
    }));
  }

  /** Prices for the matrix's own rows and columns. A group's first row pays for all of it. */
  private listed({ rows, columns, cluster }: Prices, groups: Node["groups"]): PriceList {
    const { grid, side, twins } = this.table;
    const own = new Array<number>(grid.rows).fill(0);
    groups.forEach(([first], group) => (own[first] = rows[group] + 0));
    const other = new Array<number>(sumOf(twins.map(({ length }) => length)));
    twins.forEach((lines, column) => {
      for (const line of lines) other[line] = columns[column] / lines.length + 0;
    });
    return side === "rows"
      ? { rows: own, columns: other, cluster }
      : { rows: other, columns: own, cluster };
  }
}

function ceilingOf({ total, split }: Node): number {
  return split ? Math.max(ceilingOf(split.together), ceilingOf(split.apart)) : total;
}

/** The two rows that the shares come nearest to putting half together, if they divide any. */
function mostDivided(shares: readonly Portion[], count: number): Pair | undefined {
  const together = new Float64Array(count * count);
  for (const { rows, amount } of shares)
    for (const one of rows)
      for (const other of rows) if (one < other) together[one * count + other] += amount;
  const doubts = together.map((share) => Math.min(share, 1 - share));
  const most = doubts.reduce((one, other) => Math.max(one, other));
  const place = doubts.indexOf(most);
  return most > WHOLE_ENOUGH ? [Math.floor(place / count), place % count] : undefined;
}

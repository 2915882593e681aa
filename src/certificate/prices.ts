/**
 * Checks that no cluster is worth more than its members' prices, in every leaf of a tree. Numbers
 * here are whole, and so small that doubles hold every sum and product exactly.
 */
import { demand, type Tree } from "./claims";

/** A row, or several that a branch holds together. */
interface Member {
  readonly rows: readonly number[];
  readonly price: number;
  readonly weights: readonly number[];
}

const LARGEST_SUM = 2 ** 41;
const SLOPE = 1024;

const sum = (numbers: readonly number[]): number => numbers.reduce((all, one) => all + one, 0);

/**
 * The most that any clustering with up to k clusters is worth. `weights` has a line for each member
 * of `side`, which are called rows here. `tick` is called often, and may throw to stop the check.
 */
export function highestLeaf(
  weights: readonly (readonly number[])[],
  { side, tree }: { side: "rows" | "columns"; tree: Tree },
  k: number,
  tick: () => void,
): number {
  const size = sum(weights.flat().map(Math.abs));
  const visit = (node: Tree, groupOf: number[], apart: (readonly number[])[]): number => {
    if ("pair" in node) {
      demand(
        node.pair.every((row) => row < weights.length),
        "A branch names no row.",
      );
      const [one, other] = node.pair.map((row) => groupOf[row]);
      const joined = groupOf.map((group) => (group === other ? one : group));
      return Math.max(
        visit(node.together, joined, apart),
        visit(node.apart, groupOf, [...apart, node.pair]),
      );
    }
    const { cluster } = node.prices;
    const [rowPrices, columnPrices] = [
      node.prices[side],
      node.prices[side === "rows" ? "columns" : "rows"],
    ];
    const isComplete =
      rowPrices.length === weights.length && columnPrices.length === weights[0].length;
    demand(isComplete, "A leaf does not price every row and column.");
    const all = [...rowPrices, ...columnPrices, k * cluster];
    demand(size + sum(all.map(Math.abs)) <= LARGEST_SUM, "A leaf's numbers are too large.");
    const members = [...new Set(groupOf)].map((group) => {
      const rows = [...groupOf.keys()].filter((row) => groupOf[row] === group);
      return {
        rows,
        price: sum(rows.map((row) => rowPrices[row])),
        weights: columnPrices.map((_, column) => sum(rows.map((row) => weights[row][column]))),
      };
    });
    const mayJoin = (one: Member, other: Member): boolean =>
      !apart.some((pair) =>
        [one, other].every(({ rows }) => pair.some((row) => rows.includes(row))),
      );
    demandNoGain(members, columnPrices, cluster, mayJoin, tick);
    return sum(all);
  };
  return visit(tree, [...weights.keys()], []);
}

/** Looks for a smallest set of members that gains, by trying each size in turn. */
function demandNoGain(
  members: readonly Member[],
  columnPrices: readonly number[],
  clusterPrice: number,
  mayJoin: (one: Member, other: Member) => boolean,
  tick: () => void,
): void {
  const heaviestFirst = columnPrices.map((_, column) =>
    [...members.keys()].sort(
      (one, other) => members[other].weights[column] - members[one].weights[column],
    ),
  );
  const weightsOf = columnPrices.map((_, column) => members.map(({ weights }) => weights[column]));

  /** Every way to add `wanted` of the `free` to the `chosen`. Only `live` columns can still pay. */
  const search = (chosen: number[], free: number[], wanted: number, live: number[]): void => {
    while (free.length >= wanted) {
      tick();
      const isFree = members.map(() => false);
      for (const member of free) isFree[member] = true;
      const score = members.map(({ price }) => -SLOPE * price);
      const help = members.map(({ price }) => -price);
      const present = [...chosen, ...free];
      let bound = -SLOPE * clusterPrice;
      live = live.filter((column) => {
        const [weight, order] = [weightsOf[column], heaviestFirst[column]];
        let base = -columnPrices[column];
        for (const member of chosen) base += weight[member];
        let [high, low] = [base, base];
        for (let place = 0, left = wanted; left > 0; place++)
          if (isFree[order[place]] && left--) high += weight[order[place]];
        if (high <= 0) return false;
        for (let place = order.length - 1, left = wanted; left > 0; place--)
          if (isFree[order[place]] && left--) low += weight[order[place]];
        // Any slope would do: the line is lifted until it is above max(0, t) at both ends.
        const slope = low >= 0 ? SLOPE : Math.round((SLOPE * high) / (high - low));
        bound += Math.max(-slope * low, (SLOPE - slope) * high) - slope * columnPrices[column];
        for (const member of present) {
          score[member] += slope * weight[member];
          if (weight[member] > 0 || low > 0) help[member] += weight[member];
        }
        return true;
      });

      // A smallest gaining set has no member that it could do without.
      if (chosen.some((member) => help[member] <= 0)) return;
      free = free
        .filter((member) => help[member] > 0)
        .sort((one, other) => score[other] - score[one]);
      if (free.length < wanted) return;
      for (const member of [...chosen, ...free.slice(0, wanted)]) bound += score[member];
      if (bound <= 0) return;
      demand(wanted > 0, "A cluster is worth more than its members' prices.");

      const least = score[free[wanted - 1]] - bound;
      free = free.filter((member) => score[member] > least);
      const next = free.reduce((one, other) => (help[other] > help[one] ? other : one));
      free = free.filter((member) => member !== next);
      const allowed = free.filter((member) => mayJoin(members[next], members[member]));
      search([...chosen, next], allowed, wanted - 1, live);
    }
  };
  for (let size = 0; size <= members.length; size++)
    search([], [...members.keys()], size, [...columnPrices.keys()]);
}

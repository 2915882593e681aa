import { observedVertices, UNMATCHED } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import { InputError } from "../../core/errors";
import type { Membership } from "../../formats/prepare/preparation";

const UNLISTED = -1;

/** Every member with entries must be listed exactly once, in any order. Gives each a number. */
export function matchMembers(
  source: string,
  members: readonly Membership[],
  { matrix, rows, columns }: Dataset,
): [rows: Int32Array, columns: Int32Array] {
  const numberOf = new Map([["0", UNMATCHED]]);
  for (const { cluster } of members) numberOf.set(cluster, numberOf.get(cluster) ?? numberOf.size);
  const observed = observedVertices(matrix);

  const [rowClusters, columnClusters] = (["row", "column"] as const).map((side) => {
    const { ids } = side === "row" ? rows : columns;
    const first = side === "row" ? 0 : matrix.rows;
    const clusters = new Int32Array(ids.length).fill(UNLISTED);
    const find = finder(ids, (index) => clusters[index] === UNLISTED);
    for (const member of members) {
      if (member.side === side) clusters[find(member)] = numberOf.get(member.cluster) ?? UNMATCHED;
    }
    const absent = clusters.findIndex((one, at) => one === UNLISTED && observed[first + at] > 0);
    if (absent >= 0) {
      throw new InputError(
        `${source} gives no cluster for the ${side} "${ids[absent]}". ` +
          `List every row and column, with cluster 0 for the unmatched.`,
      );
    }
    return clusters.map((cluster) => Math.max(cluster, UNMATCHED));
  });
  return [rowClusters, columnClusters];
}

function finder(
  ids: readonly string[],
  isFree: (index: number) => boolean,
): (member: Membership) => number {
  const placesOf = new Map<string, number[]>();
  ids.forEach((id, index) => placesOf.get(id)?.push(index) ?? placesOf.set(id, [index]));
  return ({ where, side, index = -1, id = ids[index] }) => {
    const places = ids[index] === id ? [index] : placesOf.get(id);
    if (id === undefined || !places) {
      const member = id === undefined ? `number ${index + 1}` : `"${id}"`;
      throw new InputError(
        `${where}: the matrix has no ${side} ${member}. Use the same data and reading options.`,
      );
    }
    const place = places.find(isFree);
    if (place === undefined) throw new InputError(`${where}: the ${side} "${id}" comes twice.`);
    return place;
  };
}

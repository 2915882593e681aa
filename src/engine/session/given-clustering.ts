/** The clustering in `--clusters` or `--start`. */
import { InputError } from "../../core/errors";
import type { Instance } from "../../core/instance";
import { observedVertices, UNMATCHED, type Clustering } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import { quotedList } from "../../formats/message-parts";
import type { Membership } from "../../formats/prepare/preparation";
import type { Context } from "./context";
import { membershipsIn } from "./memberships";

const UNLISTED = -1;

interface GivenClustering {
  readonly clustering: Clustering;
  readonly notices: readonly string[];
}

export async function givenClustering(
  source: string,
  dataset: Dataset,
  instance: Instance,
  context: Context,
): Promise<GivenClustering> {
  const { members, areForeign } = await membershipsIn(source, context);
  const aside = new Set(members.filter(isSetAside(dataset)));
  const kept = members.filter((member) => !aside.has(member));
  const notices = areForeign ? zeroNotice(source, members) : [];
  if (aside.size > 0) {
    const names = quotedList([...aside].map(({ id = "" }) => id));
    notices.push(`${source} also clusters ${names}, which here only describe the rows.`);
  }
  return { clustering: instance.number(...matchMembers(source, kept, dataset)), notices };
}

/** An earlier reading, or an earlier version's, may have clustered a column that is now an annotation. */
function isSetAside({ rows, columns }: Dataset): (member: Membership) => boolean {
  const names = new Set<string | undefined>(rows.annotations.map(({ name }) => name));
  for (const id of columns.ids) names.delete(id);
  return ({ side, id }) => side === "column" && names.has(id);
}

/** Other tools often number their clusters from 0. */
function zeroNotice(source: string, members: readonly Membership[]): string[] {
  const sides = new Set(members.filter(({ cluster }) => cluster === "0").map(({ side }) => side));
  const notice = `In ${source}, cluster 0 means unmatched. If it is a real cluster, number them from 1.`;
  return sides.size === 2 ? [notice] : [];
}

/** Every member with entries must be listed exactly once, in any order. Gives each a number. */
function matchMembers(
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

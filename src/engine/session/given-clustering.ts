/** The clustering in `--clusters` or `--start`. */
import type { Instance } from "../../core/instance";
import type { Clustering } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import type { Membership } from "../../formats/prepare/preparation";
import type { Context } from "./context";
import { matchMembers } from "./match-members";
import { membershipsIn } from "./memberships";

export interface Given {
  readonly clustering: Clustering;
  readonly notices: readonly string[];
}

export async function givenClustering(
  source: string,
  dataset: Dataset,
  instance: Instance,
  context: Context,
): Promise<Given> {
  const { members, areForeign } = await membershipsIn(source, context);
  const notices = areForeign ? zeroNotice(source, members) : [];
  return { clustering: instance.number(...matchMembers(source, members, dataset)), notices };
}

/** Other tools often number their clusters from 0. */
function zeroNotice(source: string, members: readonly Membership[]): string[] {
  const sides = new Set(members.filter(({ cluster }) => cluster === "0").map(({ side }) => side));
  const notice = `In ${source}, cluster 0 means unmatched. If it is a real cluster, number them from 1.`;
  return sides.size === 2 ? [notice] : [];
}

/** The members that a step keeps or leaves out: a group's, or those in sight. */
import type { MembersQuery } from "../result/queries";
import { SIDES, type Side } from "../core/model/sides";
import type { Summary } from "../result/schema";
import { lengthOf } from "../result/span";
import type { Selection } from "../result/steps";
import { holdsAmounts } from "../result/value-tile";
import { numeral } from "../result/wording";
import { askOnce } from "./answers";
import type { Explorer } from "./explorer";

/** A longer list of ids would make a command that nobody can handle. */
const MOST_IDS = 50_000;

type Scope = Pick<MembersQuery, "cluster" | "offset" | "limit" | "sort">;

async function select(
  explorer: Explorer,
  sides: readonly Side[],
  scopeOf: (side: Side) => Scope,
): Promise<Selection> {
  const lists = sides.map(async (side) => {
    const { limit, ...scope } = scopeOf(side);
    const query = {
      kind: "members",
      side,
      descending: false,
      ...scope,
      limit: Math.min(limit, MOST_IDS + 1),
    } as const;
    const { members, partial } = await askOnce(explorer, query);
    if (partial)
      throw new Error(`Only some of the ${side} were saved. Run the command again first.`);
    if (members.length > MOST_IDS) {
      throw new Error(
        `A command can list at most ${numeral(MOST_IDS)} ${side}. Export this result, and choose from it with --earlier.`,
      );
    }
    return [side, members.map(({ id }) => id)] as const;
  });
  return Object.fromEntries((await Promise.all(lists)).filter(([, ids]) => ids.length > 0));
}

/** A module of a web is both its sides. Other groups are their people or samples, on all the items. */
export function groupSides(summary: Summary): readonly Side[] {
  return holdsAmounts(summary) ? SIDES : [summary.profiles?.side ?? "rows"];
}

export function groupMembers(explorer: Explorer, cluster: number): Promise<Selection> {
  return listedMembers(explorer, cluster, groupSides(explorer.summary));
}

export function listedMembers(
  explorer: Explorer,
  cluster: number,
  sides: readonly Side[],
): Promise<Selection> {
  return select(explorer, sides, () => ({ cluster, sort: "index", offset: 0, limit: Infinity }));
}

/** The sides of which only a part is in sight. */
export function zoomedSides({ choices, summary }: Explorer): Side[] {
  return SIDES.filter((side) => lengthOf(choices.framing[side]) < summary.matrix[side]);
}

export function membersInSight(explorer: Explorer, sides: readonly Side[]): Promise<Selection> {
  const { framing } = explorer.choices;
  const sort = framing.order === "clusters" ? "position" : "index";
  return select(explorer, sides, (side) => ({
    sort,
    offset: framing[side].from,
    limit: lengthOf(framing[side]),
  }));
}

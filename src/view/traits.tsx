/** What sets a group apart, and what all groups share, each with its counts. */
import type { JSX } from "preact";
import {
  listHeading,
  sharedFigures,
  TRAIT_LISTS,
  traitFigures,
  type TraitList,
} from "../result/profiles/phrases";
import type { Member } from "../result/queries";
import type { Profile, Profiles } from "../result/schema";
import { numeral, oneLine } from "../result/wording";
import { askOnce, useAnswer } from "./answers";
import type { Explorer, ExplorerProps } from "./explorer";
import { pointOut } from "./navigation";
import { memberName, shareText } from "./widgets";

const MARKS: Record<TraitList, string> = { favours: "▲", rejects: "▼", hubs: "●" };
/** Names that are longer on average, such as statements, get a line above their figures. */
const SHORT_NAME = 34;
const MOST_DISTINCT = 5;

/** A row or a column, with a few figures. */
export interface Listed extends Pick<Member, "side" | "index"> {
  readonly name: string;
  readonly figures: string;
  readonly mark?: { readonly sign: string; readonly meaning: string };
}

interface ListProps extends ExplorerProps {
  readonly label: string;
  readonly items: readonly Listed[];
  /** How many lines it may take. Without this, nothing is cut short. */
  readonly lines?: number;
}

async function find(explorer: Explorer, { side, index }: Listed): Promise<void> {
  const [row, column] = side === "rows" ? [index, -1] : [-1, index];
  const entry = await askOnce(explorer, { kind: "entry", order: "file", row, column });
  const member = entry.row ?? entry.column;
  if (member) pointOut(explorer, member);
}

export function MemberList({ explorer, label, items, lines = Infinity }: ListProps): JSX.Element {
  const letters = items.reduce((sum, { name }) => sum + name.length, 0) / items.length;
  const isStacked = letters > SHORT_NAME && lines > 1;
  const nameLines =
    isStacked && letters > 2 * SHORT_NAME && lines >= 3 && (lines >= 6 || lines % 3 === 0) ? 2 : 1;
  const shown = items.slice(0, Math.floor(lines / (nameLines + Number(isStacked))));
  return (
    <ul
      class={isStacked ? "traits stacked" : "traits"}
      aria-label={label}
      style={{ "--lines": Number.isFinite(lines) ? nameLines : 20 }}
    >
      {shown.map((item) => (
        <li>
          {item.mark && (
            <span class="mark" role="img" aria-label={item.mark.meaning} title={item.mark.meaning}>
              {item.mark.sign}
            </span>
          )}
          <button
            type="button"
            class="link"
            title={oneLine(item.name)}
            onClick={() => void find(explorer, item)}
          >
            <span>{oneLine(item.name)}</span>
          </button>
          <small title={oneLine(item.figures)}>{oneLine(item.figures)}</small>
        </li>
      ))}
    </ul>
  );
}

export function traitsIn(profiles: Profiles, profile: Profile, list: TraitList): Listed[] {
  const mark = { sign: MARKS[list], meaning: listHeading(profiles, list) };
  return profile[list].map((trait) => ({
    ...trait,
    mark,
    figures: traitFigures(profiles, list, trait),
  }));
}

export function sharedTraits(profiles: Profiles): Listed[] {
  return profiles.shared.map((trait) => ({ ...trait, figures: sharedFigures(profiles, trait) }));
}

interface TraitsProps extends ExplorerProps {
  readonly cluster: number;
  readonly lines?: number;
}

/** The strongest of a group's traits. What it rejects comes second, and then takes every third place. */
export function Traits({ explorer, cluster, lines = Infinity }: TraitsProps): JSX.Element {
  const { profiles } = explorer.summary;
  const profile = profiles?.groups[cluster - 1];
  if (!profiles || !profile)
    return <DistinctColumns explorer={explorer} cluster={cluster} lines={lines} />;
  const [favours, rejects, hubs] = TRAIT_LISTS.map((list) => traitsIn(profiles, profile, list));
  const ranked = [
    ...favours.map((item, place) => ({ item, rank: place })),
    ...rejects.map((item, place) => ({ item, rank: 2 * place + 0.5 })),
  ].sort((a, b) => a.rank - b.rank);
  const items = hubs.length > 0 ? hubs : ranked.map(({ item }) => item);
  if (items.length === 0) return <p class="caption">Nothing sets it apart beyond doubt.</p>;
  return <MemberList explorer={explorer} label="What sets it apart" items={items} lines={lines} />;
}

/** For a result that was stored with no profiles: its columns with more + inside than outside. */
function DistinctColumns({ explorer, cluster, lines }: TraitsProps): JSX.Element {
  const query = {
    kind: "members",
    side: "columns",
    cluster,
    sort: "distinctness",
    descending: true,
    offset: 0,
    limit: MOST_DISTINCT,
  } as const;
  const items = useAnswer<"members">(explorer, query)?.answer.members.map((member) => ({
    ...member,
    name: memberName(member),
    figures: `${shareText(member.inside)} + · others ${shareText(member.outside)} · of ${numeral(member.entries)} in all`,
  }));
  return (
    <MemberList explorer={explorer} label="What sets it apart" items={items ?? []} lines={lines} />
  );
}

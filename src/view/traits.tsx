/** What sets a group apart, and what all groups share, each with its counts. */
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { scoresSigns } from "../result/facts";
import {
  listHeading,
  sharedFigures,
  TRAIT_LISTS,
  traitFigures,
  type TraitList,
} from "../result/profiles/phrases";
import type { Member } from "../result/queries";
import type { Profile, Profiles, Summary } from "../result/schema";
import { holdsAmounts } from "../result/value-tile";
import { clip, numeral, oneLine } from "../result/wording";
import { askOnce, useAnswer } from "./answers";
import type { Explorer, ExplorerProps } from "./explorer";
import { pointOut } from "./navigation";
import { useLook } from "./theme";
import { useSize } from "./painting";
import { memberName, shareText } from "./widgets";

const MARKS: Record<TraitList, string> = { favours: "▲", rejects: "▼", hubs: "●" };
const LONGEST_ON_CARD = 140;
const MOST_DISTINCT = 5;

/** A row or a column, with a few figures. */
export interface Listed extends Pick<Member, "side" | "index"> {
  readonly name: string;
  readonly figures: string;
  readonly mark?: { readonly list: TraitList; readonly meaning: string };
}

interface ListProps extends ExplorerProps {
  readonly label: string;
  readonly items: readonly Listed[];
  /** It shows only as many of the items as its card has room for. */
  readonly isFitted?: boolean;
}

/** Among counts, rows are alike mostly in their zeros. Where the columns form the groups, rows need not be alike. */
export function hasTypicalRows(summary: Summary): boolean {
  return scoresSigns(summary) || (!holdsAmounts(summary) && summary.clustering?.side !== "columns");
}

async function find(explorer: Explorer, { side, index }: Listed): Promise<void> {
  const [row, column] = side === "rows" ? [index, -1] : [-1, index];
  const entry = await askOnce(explorer, { kind: "entry", order: "file", row, column });
  const member = entry.row ?? entry.column;
  if (member) pointOut(explorer, member);
}

/**
 * The items that the list has room for, in their order: one that is too long gives way to the next.
 * It is undefined while they are all laid out, to be measured.
 */
function useFitting(list: RefObject<HTMLElement>, items: readonly Listed[]): Listed[] | undefined {
  const { width, height } = useSize(list);
  const key = JSON.stringify([width, height, items.map(({ name }) => name)]);
  const [fit, setFit] = useState<{ key: string; fits: boolean[] }>();
  useLayoutEffect(() => {
    let room = height;
    const fits = [...(list.current?.children ?? [])].map(({ clientHeight }, place) => {
      if (place > 0 && clientHeight > room) return false;
      room -= clientHeight;
      return true;
    });
    setFit({ key, fits });
  }, [key]);
  return fit?.key === key ? items.filter((_, place) => fit.fits[place]) : undefined;
}

export function MemberList({ explorer, label, items, isFitted }: ListProps): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const fitting = useFitting(list, isFitted ? items : []);
  const { palette } = useLook();
  const isRejected = ({ mark }: Listed): number => Number(mark?.list === "rejects");
  const shown = isFitted && fitting ? fitting.sort((a, b) => isRejected(a) - isRejected(b)) : items;
  return (
    <ul ref={list} class={isFitted ? "traits fitted" : "traits"} aria-label={label}>
      {shown.map((item) => (
        <li>
          {item.mark && (
            <span
              class="mark"
              role="img"
              aria-label={item.mark.meaning}
              title={item.mark.meaning}
              style={{ color: isRejected(item) ? palette.minus : palette.plus }}
            >
              {MARKS[item.mark.list]}
            </span>
          )}
          <button
            type="button"
            class="link"
            title={oneLine(item.name)}
            onClick={() => void find(explorer, item)}
          >
            <span>{clip(oneLine(item.name), isFitted ? LONGEST_ON_CARD : Infinity)}</span>{" "}
            <small>{oneLine(item.figures)}</small>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function traitsIn(profiles: Profiles, profile: Profile, list: TraitList): Listed[] {
  const mark = { list, meaning: listHeading(profiles, list) };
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
  readonly isFitted?: boolean;
}

/** The strongest of a group's traits. What it rejects comes second, and then takes every third place. */
export function Traits({ explorer, cluster, isFitted }: TraitsProps): JSX.Element {
  const { profiles } = explorer.summary;
  const profile = profiles?.groups[cluster - 1];
  if (!profiles || !profile)
    return <DistinctColumns explorer={explorer} cluster={cluster} isFitted={isFitted} />;
  const [favours, rejects, hubs] = TRAIT_LISTS.map((list) => traitsIn(profiles, profile, list));
  const ranked = [
    ...favours.map((item, place) => ({ item, rank: place })),
    ...rejects.map((item, place) => ({ item, rank: 2 * place + 0.5 })),
  ].sort((a, b) => a.rank - b.rank);
  const items = hubs.length > 0 ? hubs : ranked.map(({ item }) => item);
  if (items.length === 0) return <p class="caption">Nothing sets it apart beyond doubt.</p>;
  return (
    <MemberList explorer={explorer} label="What sets it apart" items={items} isFitted={isFitted} />
  );
}

/** For a result that was stored with no profiles: its columns with more + inside than outside. */
function DistinctColumns({ explorer, cluster, isFitted }: TraitsProps): JSX.Element {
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
    <MemberList
      explorer={explorer}
      label="What sets it apart"
      items={items ?? []}
      isFitted={isFitted}
    />
  );
}

/** A card for each group, beside the picture: its name, its size, and what sets it apart. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { groupColour, inkOn } from "../render/palette";
import { scoresSigns } from "../result/facts";
import { groupName } from "../result/groups";
import { SIDES, type Side } from "../core/model/sides";
import { keeping } from "../result/steps";
import { counted, oneLine } from "../result/wording";
import { useAnswer } from "./answers";
import type { Explorer, ExplorerProps } from "./explorer";
import { claim } from "./keys";
import { MakeUp } from "./make-up";
import { selectCluster } from "./navigation";
import { groupMembers, groupSides } from "./selection";
import { useLook } from "./theme";
import { MemberList, sharedTraits, Traits } from "./traits";
import { memberName } from "./widgets";

/** In pixels: the least that a card needs, what it would like, and what the others take. */
const [LEAST_CARD, ROOMY_CARD, SHARED_CARD, LINK] = [66, 130, 84, 22];
const MOST_MEMBERS = 8;
const LONGEST_NAME = 80;

/** The cards share the height evenly, and each lists what it has room for. */
export function Cards({
  explorer,
  height,
}: ExplorerProps & { readonly height: number }): JSX.Element {
  const { clusters = 0, largest = [] } = explorer.summary.clustering ?? {};
  const fitting = (room: number): number => Math.floor(room / LEAST_CARD);
  const count = Math.min(
    largest.length,
    clusters <= fitting(height) ? clusters : fitting(height - LINK),
  );
  const { profiles } = explorer.summary;
  // What all share gets a card too, where that leaves the groups enough.
  const shared =
    profiles && height - SHARED_CARD >= count * ROOMY_CARD ? sharedTraits(profiles) : [];
  const sharedHeight = Math.max(SHARED_CARD, height / (2 * count + 1));
  return (
    <div class="cards" style={{ height }}>
      {largest.slice(0, count).map((_, place) => (
        <Card explorer={explorer} cluster={place + 1} isRoomy={height / count >= ROOMY_CARD} />
      ))}
      {shared.length > 0 && (
        <section class="card" aria-label="All groups" style={{ flex: `0 0 ${sharedHeight}px` }}>
          <h3>All groups share</h3>
          <MemberList explorer={explorer} label="What all groups share" items={shared} isFitted />
        </section>
      )}
      {count < clusters && (
        <button
          type="button"
          class="link accent"
          onClick={() => explorer.choose({ panel: "Sizes" })}
        >
          and {counted(clusters - count, "smaller group")}
        </button>
      )}
    </div>
  );
}

/** In place of the cards, which would make noise look like a finding. */
export function NoGroups({ explorer }: ExplorerProps): JSX.Element {
  return (
    <section class="card no-groups" aria-label="No groups">
      <p>
        A search sorts any table into blocks, even one of pure noise. These did no better in the
        test than noise does, so they are not described.
      </p>
      <div class="toolbar">
        <button type="button" onClick={() => explorer.choose({ panel: "Evidence" })}>
          See the test
        </button>
        <button type="button" onClick={() => explorer.choose({ describesNoise: true })}>
          Show their cards
        </button>
      </div>
    </section>
  );
}

interface GroupProps extends ExplorerProps {
  readonly cluster: number;
}

function Card({
  explorer,
  cluster,
  isRoomy,
}: GroupProps & { readonly isRoomy: boolean }): JSX.Element {
  const { summary, choices } = explorer;
  // What the members are known to be matters more than what their items are.
  const annotated = [...groupSides(summary), ...(isRoomy ? SIDES : [])].filter(
    (side) => choices.framing.strips[side].length > 0,
  );
  const sides = [...new Set(annotated)].slice(0, isRoomy ? 2 : 1);
  const split = (): void =>
    explorer.goOn(
      groupMembers(explorer, cluster).then((members) =>
        keeping(`Split group ${cluster}`, members, { k: "2" }),
      ),
    );
  const size = summary.clustering?.largest[cluster - 1];
  const sizeOn = (some: readonly Side[]): string =>
    some.map((side) => counted(size?.[side] ?? 0, side.slice(0, -1))).join(", ");
  const colour = groupColour(useLook().palette, cluster);
  return (
    <section
      class={choices.cluster === cluster ? "card selected" : "card"}
      aria-label={`Group ${cluster}`}
      style={{ borderLeftColor: colour }}
    >
      <h3>
        <button
          type="button"
          class="badge"
          style={{ background: colour, color: inkOn(colour) }}
          aria-label={`List the members of group ${cluster}`}
          title="List its members"
          onClick={() => selectCluster(explorer, cluster)}
        >
          {cluster}
        </button>
        <GroupName explorer={explorer} cluster={cluster} />
        <small title={sizeOn(SIDES)}>
          {sizeOn(scoresSigns(summary) ? SIDES : groupSides(summary))}
        </small>
        <button
          type="button"
          class="link accent"
          aria-label={`Split group ${cluster}`}
          onClick={split}
        >
          Split
        </button>
      </h3>
      {sides.map((side) => (
        <MakeUp explorer={explorer} side={side} cluster={cluster} />
      ))}
      {(isRoomy || sides.length === 0) && <FirmestMembers explorer={explorer} cluster={cluster} />}
      <Traits explorer={explorer} cluster={cluster} isFitted />
    </section>
  );
}

/** Who is in it, where the members have names. A module's hubs say that already. */
function FirmestMembers({ explorer, cluster }: GroupProps): JSX.Element | null {
  const [side, ...others] = groupSides(explorer.summary);
  const query = {
    kind: "members",
    side,
    cluster,
    sort: "position",
    descending: false,
    offset: 0,
    limit: MOST_MEMBERS,
  } as const;
  const members = useAnswer<"members">(explorer, others.length > 0 ? undefined : query)?.answer
    .members;
  const names = members?.map(memberName).join(", ");
  if (!names || !/\p{L}{3}|\p{Lo}/u.test(names)) return null;
  return (
    <p class="name firmest" title={names}>
      Such as {names}
    </p>
  );
}

function rename(explorer: Explorer, cluster: number, name: string): void {
  const { groupNames: before = [] } = explorer.summary;
  const groupNames = Array.from({ length: Math.max(before.length, cluster) }, (_, place) =>
    place === cluster - 1 ? name : (before[place] ?? ""),
  );
  explorer.choose({ groupNames });
  if (explorer.reportId) explorer.host.rename?.(explorer.reportId, groupNames);
}

/** A click turns the name into a text box. An empty one gives back the name that was drawn from the data. */
function GroupName({ explorer, cluster }: GroupProps): JSX.Element {
  const name = oneLine(groupName(explorer.summary, cluster) ?? `Group ${cluster}`);
  const [mode, setMode] = useState<"shown" | "typing" | "refocused">("shown");
  const [box, button] = [useRef<HTMLInputElement>(null), useRef<HTMLButtonElement>(null)];
  useLayoutEffect(() => {
    if (mode === "refocused") button.current?.focus();
    box.current?.focus();
    box.current?.select();
  }, [mode]);
  if (mode !== "typing") {
    return (
      <button
        type="button"
        ref={button}
        class="link name"
        title={`${name}\nClick to rename`}
        aria-label={`Rename group ${cluster}: ${name}`}
        onClick={() => setMode("typing")}
      >
        {name}
      </button>
    );
  }
  const finish = (next: "shown" | "refocused", typed = name): void => {
    // Taking the box away blurs it, which must not finish a second time.
    if (!box.current) return;
    box.current = null;
    setMode(next);
    if (typed !== name) rename(explorer, cluster, typed);
  };
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLInputElement>): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    claim(event);
    finish("refocused", event.key === "Enter" ? event.currentTarget.value.trim() : name);
  };
  return (
    <input
      ref={box}
      type="text"
      class="name"
      defaultValue={name}
      maxLength={LONGEST_NAME}
      aria-label={`Name of group ${cluster}`}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget }) => finish("shown", currentTarget.value.trim())}
    />
  );
}

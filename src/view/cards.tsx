/** A card for each group, beside the picture: its name, its size, and what sets it apart. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { groupColour, inkOn } from "../render/palette";
import { groupName } from "../result/groups";
import { SIDES } from "../core/model/sides";
import { keeping } from "../result/steps";
import { counted, oneLine } from "../result/wording";
import type { Explorer, ExplorerProps } from "./explorer";
import { claim } from "./keys";
import { MakeUp } from "./make-up";
import { selectCluster } from "./navigation";
import { groupMembers } from "./selection";
import { useLook } from "./theme";
import { MemberList, sharedTraits, Traits } from "./traits";

/** In pixels: a card with nothing but its title, each further line, and the link to the other groups. */
const [BARE_CARD, LINE, LINK] = [32, 17, 22];
const [SHARED_LINES, ENOUGH_LINES] = [3, 4];
const LONGEST_NAME = 80;

export function Cards({
  explorer,
  height,
}: ExplorerProps & { readonly height: number }): JSX.Element {
  const { clusters = 0, largest = [] } = explorer.summary.clustering ?? {};
  const fitting = (room: number): number => Math.floor(room / (BARE_CARD + LINE));
  const count = Math.min(
    largest.length,
    clusters <= fitting(height) ? clusters : fitting(height - LINK),
  );
  const { profiles } = explorer.summary;
  const room = height - (count < clusters ? LINK : 0);
  const linesOf = (space: number): number => Math.floor((space / count - BARE_CARD) / LINE);
  // What all share gets a card too, where that leaves the groups enough.
  const sharedCard = BARE_CARD + SHARED_LINES * LINE;
  const shared =
    profiles && linesOf(room - sharedCard) >= ENOUGH_LINES ? sharedTraits(profiles) : [];
  const lines = linesOf(shared.length > 0 ? room - sharedCard : room);
  return (
    <div class="cards">
      {largest.slice(0, count).map((_, place) => (
        <Card explorer={explorer} cluster={place + 1} lines={lines} />
      ))}
      {shared.length > 0 && (
        <section class="card" aria-label="All groups">
          <h3>All groups share</h3>
          <MemberList
            explorer={explorer}
            label="What all groups share"
            items={shared}
            lines={SHARED_LINES}
          />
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

interface GroupProps extends ExplorerProps {
  readonly cluster: number;
}

function Card({ explorer, cluster, lines }: GroupProps & { readonly lines: number }): JSX.Element {
  const { summary, choices } = explorer;
  const sides = SIDES.filter((side) => choices.framing.strips[side].length > 0).slice(
    0,
    lines >= 6 ? 2 : Number(lines >= 3),
  );
  const split = (): void =>
    explorer.goOn(
      groupMembers(explorer, cluster).then((members) =>
        keeping(`Split group ${cluster}`, members, { k: "2" }),
      ),
    );
  const size = summary.clustering?.largest[cluster - 1];
  const sizes = SIDES.flatMap((side) =>
    size?.[side] ? counted(size[side], side.slice(0, -1)) : [],
  );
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
        <small>{sizes.join(", ")}</small>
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
      <Traits explorer={explorer} cluster={cluster} lines={lines - sides.length} />
    </section>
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

/** The box that finds a row or a column by its id or title. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { groupLabel } from "../result/groups";
import type { Member, MemberPage } from "../result/queries";
import { numeral, oneLine } from "../result/wording";
import { useAnswer } from "./answers";
import type { ExplorerProps } from "./explorer";
import { claim, placeAfter } from "./keys";
import { pointOut } from "./navigation";
import { memberName } from "./widgets";

const NAME = "Find a row or column";
const MOST_MATCHES = 8;

/** All of a notebook's outputs share one document, in which ids must differ. */
let boxes = 0;

export function SearchBox({ explorer }: ExplorerProps): JSX.Element {
  const [id] = useState(() => `bicluster-matches-${++boxes}`);
  const [text, setText] = useState("");
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const query = { kind: "search", text, limit: MOST_MATCHES } as const;
  const page = useAnswer(explorer, isOpen && text.trim() ? query : undefined)?.answer;
  const choose = (member: Member): void => {
    setOpen(false);
    pointOut(explorer, member);
  };
  const onInput = ({ currentTarget }: JSX.TargetedInputEvent<HTMLInputElement>): void => {
    explorer.choose({ found: undefined });
    setText(currentTarget.value);
    setActive(0);
    setOpen(true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!page) return setOpen(["Enter", "ArrowDown"].includes(event.key));
    if (event.key === "Escape") setOpen(false);
    else if (event.key === "Enter" && page.members[active]) choose(page.members[active]);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      setActive(placeAfter(event, active, page.members.length) ?? 0);
    } else return;
    claim(event);
  };
  const about = (member: Member): string =>
    [
      `${member.side === "rows" ? "row" : "column"}${member.title ? ` ${member.id}` : ""}`,
      ...(explorer.summary.clustering ? [groupLabel(explorer.summary, member.cluster)] : []),
    ].join(", ");
  return (
    <div class="anchor search">
      <input
        type="search"
        value={text}
        placeholder="Find"
        title={NAME}
        aria-label={NAME}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={page && `${id}-${active}`}
        onInput={onInput}
        onKeyDown={onKeyDown}
        onBlur={() => setOpen(false)}
      />
      {page && (
        // Pressing on a match must not take the focus from the box, which would close the list.
        <div class="popup" onMouseDown={claim}>
          <div id={id} role="listbox" aria-label="Matches">
            {page.members.map((member, place) => (
              <div
                id={`${id}-${place}`}
                role="option"
                aria-selected={place === active}
                onClick={() => choose(member)}
              >
                <span class="name">{memberName(member)}</span>
                <small>{oneLine(about(member))}</small>
              </div>
            ))}
          </div>
          <small role="status">{remarkOn(page)}</small>
        </div>
      )}
    </div>
  );
}

function remarkOn({ members, total, partial }: MemberPage): string {
  const more = total > members.length ? `And ${numeral(total - members.length)} more. ` : "";
  const found = total === 0 ? "No row or column matches. " : more;
  return found + (partial ? "Only the saved members were searched." : "");
}

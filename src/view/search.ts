/** The box that finds a row or a column by its id or title. */
import type { Member, MemberPage } from "../result/queries";
import { numeral, plain } from "../result/wording";
import { claim, create, fill, placeAfter, uniqueId } from "./dom";
import { pointOut } from "./navigation";
import { channel } from "./queries";
import type { Explorer } from "./state";
import { clusterName, memberName } from "./widgets";

const NAME = "Find a row or column";
const MOST_MATCHES = 8;

export function searchBox(explorer: Explorer): HTMLElement {
  let matches: readonly Member[] = [];
  let active = 0;
  const list = create("div", { id: uniqueId(), role: "listbox", "aria-label": "Matches" });
  const note = create("small", { role: "status" });
  // Pressing on a match must not take the focus from the box, which would close the list.
  const popup = create("div", { class: "popup", hidden: "", onmousedown: claim }, list, note);

  const close = (): void => {
    popup.hidden = true;
    input.removeAttribute("aria-activedescendant");
  };
  const choose = (member: Member): void => {
    close();
    pointOut(explorer, member);
  };
  const activate = (place: number): void => {
    active = place;
    [...list.children].forEach((option, at) =>
      option.setAttribute("aria-selected", String(at === place)),
    );
    input.setAttribute("aria-activedescendant", list.children.item(place)?.id ?? "");
  };
  const ask = channel<"search">(explorer, (page, { text }) => {
    if (text !== input.value || document.activeElement !== input) return;
    matches = page.members;
    fill(
      list,
      matches.map((member) => option(explorer, member, () => choose(member))),
    );
    note.textContent = remark(page);
    popup.hidden = false;
    activate(0);
  });
  const search = (): void => {
    if (input.value.trim()) return ask({ kind: "search", text: input.value, limit: MOST_MATCHES });
    close();
  };
  const oninput = (): void => {
    explorer.state.set({ found: undefined });
    search();
  };
  const onkeydown = (event: KeyboardEvent): void => {
    if (popup.hidden) return ["Enter", "ArrowDown"].includes(event.key) ? search() : undefined;
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && matches[active]) choose(matches[active]);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      activate(placeAfter(event, active, matches.length) ?? 0);
    } else return;
    claim(event);
  };
  const input = create("input", {
    type: "search",
    placeholder: NAME,
    "aria-label": NAME,
    "aria-controls": list.id,
    "aria-autocomplete": "list",
    oninput,
    onkeydown,
    onblur: close,
  });
  return create("div", { class: "anchor search" }, input, popup);
}

function option({ summary }: Explorer, member: Member, onclick: () => void): HTMLElement {
  const about = [
    `${member.side === "rows" ? "row" : "column"}${member.title ? ` ${plain(member.id)}` : ""}`,
    ...(summary.clustering ? [clusterName(member.cluster).toLowerCase()] : []),
  ];
  const name = create("span", { class: "name" }, memberName(member));
  return create(
    "div",
    { id: uniqueId(), role: "option", onclick },
    name,
    create("small", {}, about.join(", ")),
  );
}

function remark({ members, total, partial }: MemberPage): string {
  const more = total > members.length ? `And ${numeral(total - members.length)} more. ` : "";
  const found = total === 0 ? "No row or column matches. " : more;
  return found + (partial ? "Only the saved members were searched." : "");
}

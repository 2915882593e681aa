/** What stands under the heatmap: its keys, the choice of strips, and which part is in sight. */
import { signKeys, stripKeys } from "../../render/palette";
import { BLANK, levelsOf } from "../../result/grid";
import { SIDES, type Side } from "../../result/sides";
import { lengthOf } from "../../result/span";
import { numeral, plain } from "../../result/wording";
import { create, type Child } from "../dom";
import { reframe } from "../navigation";
import type { Explorer } from "../state";
import { clusterName, keyList, memberName } from "../widgets";
import type { Scene } from "./traces";

export function legend(explorer: Explorer, scene: Scene): Child {
  const { summary, framing, picture, state } = scene;
  const signs = keyList(signKeys(state.theme.palette, summary, framing.show, picture.tile));
  return [
    create("div", { class: "keys", role: "group", "aria-label": "Legend" }, signs),
    SIDES.map((side) => summary.strips[side].length > 0 && stripLegend(explorer, scene, side)),
  ];
}

function stripLegend(
  explorer: Explorer,
  { summary, framing, picture, state }: Scene,
  side: Side,
): HTMLElement {
  const strips = summary.strips[side];
  const onchange = (): void =>
    reframe(explorer, {
      strips: { ...framing.strips, [side]: [Number(select.value)].filter((one) => one >= 0) },
    });
  const select = create(
    "select",
    { "aria-label": `Colour the ${side} by`, "data-key": side, onchange },
    strips.map(({ name }, value) => create("option", { value }, plain(name))),
    create("option", { value: -1 }, "nothing"),
  );
  select.value = String(framing.strips[side][0] ?? -1);
  const drawn = picture[side].strips.at(0);
  const keys =
    drawn &&
    stripKeys(state.theme.palette, strips[framing.strips[side][0]], side, drawn.categories);
  const label = create("label", {}, side === "rows" ? "Rows by " : "Columns by ", select);
  return create("div", { class: "keys" }, label, keys && keyList(keys));
}

export function caption(
  { summary, framing, picture, state: { found } }: Scene,
  isFinal: boolean,
): string {
  const parts = SIDES.filter((side) => lengthOf(framing[side]) < summary.matrix[side]).map(
    (side) => {
      const { from, to } = framing[side];
      return `${side} ${numeral(from + 1)} to ${numeral(to)} of ${numeral(summary.matrix[side])}`;
    },
  );
  const cluster =
    found && summary.clustering ? ` (${clusterName(found.cluster).toLowerCase()})` : "";
  return [
    found && `Marked: ${memberName(found)}${cluster}.`,
    parts.length
      ? `Showing ${parts.join(", ")}.`
      : "Drag or Ctrl+scroll to zoom, and double-click to show all.",
    levelsOf(picture.tile).every((level) => level === BLANK) &&
      `There are no ${framing.show === "signs" ? "entries" : "disagreements"} here.`,
    picture.coarse &&
      isFinal &&
      parts.length > 0 &&
      "Only an overview was saved: run the command again to see single entries.",
  ]
    .filter(Boolean)
    .join(" ");
}

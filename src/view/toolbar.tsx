/** The controls above the picture, and the steps above the cards. */
import type { JSX } from "preact";
import { showsOf } from "../result/picture";
import type { Show } from "../result/queries";
import type { Summary } from "../result/schema";
import { bySide, SIDES, type Side } from "../core/model/sides";
import {
  fewerGroups,
  fitAgainstK,
  isLimitSlack,
  moreGroups,
  TEST_AGAINST_CHANCE,
  type Step,
} from "../result/steps";
import { numeral, oneLine } from "../result/wording";
import type { ExplorerProps } from "./explorer";
import { reframe, showAll, zoom } from "./navigation";
import { SearchBox } from "./search-box";
import { zoomedSides } from "./selection";
import { Menu, MenuItem } from "./widgets";

const SHOW_NAMES: Record<Show, string> = {
  values: "Values",
  relative: "Relative",
  blocks: "Block means",
  signs: "Signs",
  disagreements: "Disagreements",
};

export function Toolbar({ explorer }: ExplorerProps): JSX.Element {
  const { framing, dragging } = explorer.choices;
  const spent = zoomedSides(explorer).length === 0 ? "spent" : undefined;
  const showThis = (show: Show): void =>
    reframe(explorer, show === "blocks" ? { show, order: "clusters" } : { show });
  return (
    <div class="toolbar">
      <select
        aria-label="What the cells show"
        value={framing.show}
        onChange={({ currentTarget }) => showThis(currentTarget.value as Show)}
      >
        {showsOf(explorer.result).map((show) => (
          <option value={show}>{SHOW_NAMES[show]}</option>
        ))}
      </select>
      <ArrangeMenu explorer={explorer} />
      <div class="choice" role="group" aria-label="Zoom">
        <button
          type="button"
          aria-label="Zoom in"
          title="Zoom in, or drag a box"
          onClick={() => zoom(explorer, 2)}
        >
          +
        </button>
        <button
          type="button"
          aria-label="Zoom out"
          title="Zoom out"
          class={spent}
          onClick={() => zoom(explorer, 1 / 2)}
        >
          −
        </button>
        <button
          type="button"
          aria-label="Show all"
          title="Show all, or double-click"
          class={spent}
          onClick={() => showAll(explorer)}
        >
          All
        </button>
        <button
          type="button"
          title="Drag to pan, not to zoom"
          aria-pressed={dragging === "pan"}
          onClick={() => explorer.choose({ dragging: dragging === "pan" ? "zoom" : "pan" })}
        >
          Pan
        </button>
      </div>
      <SearchBox explorer={explorer} />
    </div>
  );
}

function ArrangeMenu({ explorer }: ExplorerProps): JSX.Element {
  const { summary, host } = explorer;
  const { framing } = explorer.choices;
  const toggleStrip = (side: Side, place: number): void => {
    const shown = framing.strips[side];
    const places = shown.includes(place) ? shown.filter((one) => one !== place) : [place, ...shown];
    const strips = { ...framing.strips, [side]: places };
    reframe(explorer, { strips });
    const names = bySide((each) => strips[each].map((one) => summary.strips[each][one].name));
    host.strips?.set(summary.reading.source, {
      ...host.strips.get(summary.reading.source),
      [side]: names[side],
    });
  };
  const isFileOrder = framing.order === "file";
  const toggleOrder = (): void => {
    // Blocks exist only in cluster order.
    const show = framing.show === "blocks" ? showsOf(explorer.result)[0] : framing.show;
    reframe(explorer, { show, order: isFileOrder ? "clusters" : "file" });
  };
  return (
    <Menu label="Arrange">
      {summary.clustering && (
        <MenuItem label="File order" ticked={isFileOrder} onClick={toggleOrder} />
      )}
      <MenuItem
        label="Columns down the side"
        ticked={Boolean(framing.turned)}
        onClick={() => reframe(explorer, { turned: !framing.turned })}
      />
      {SIDES.map((side) =>
        summary.strips[side].map(({ name }, place) => (
          <MenuItem
            label={`Colour the ${side} by ${oneLine(name)}`}
            ticked={framing.strips[side].includes(place)}
            onClick={() => toggleStrip(side, place)}
          />
        )),
      )}
    </Menu>
  );
}

/** Says why there are fewer groups than were allowed, lest More groups seem to have done nothing. */
export function slackRemark(summary: Summary): string | undefined {
  const { clusters, k } = summary.clustering ?? {};
  if (!clusters || !k || !isLimitSlack(summary)) return undefined;
  const canInsist = ["contrast", "modularity"].includes(summary.clustering?.objective ?? "");
  return `${numeral(k)} were allowed, and ${numeral(clusters)} fit best.${canInsist ? " More groups will insist." : ""}`;
}

export function NextSteps({ explorer }: ExplorerProps): JSX.Element {
  const { summary } = explorer;
  const button = (step: Step | undefined, label: string, name = label): JSX.Element => (
    <button
      type="button"
      aria-label={name}
      title={step?.label ?? `${name} would fit no better`}
      disabled={!step}
      onClick={() => step && explorer.goOn(step)}
    >
      {label}
    </button>
  );
  return (
    <div class="toolbar" role="group" aria-label="Go on from here">
      <div class="choice">
        {button(fewerGroups(summary), "Fewer", "Fewer groups")}
        {button(moreGroups(summary), "More groups")}
      </div>
      {button(fitAgainstK(summary), "Fit against k")}
      {!summary.evidence &&
        !summary.evidencePending &&
        button(TEST_AGAINST_CHANCE, "Test", TEST_AGAINST_CHANCE.label)}
    </div>
  );
}

/** What the colours mean: keys and colour bars, side by side in as many lines as they need. */
import { LEVELS } from "../../result/raster";
import type { Framing, Picture, Scale } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { SIDES } from "../../core/model/sides";
import { clip } from "../../result/wording";
import { signKeys, stripColours, stripKeys, tileColours, type Key } from "../palette";
import { fitted, lettering, moved, rectangle, segment, type Drawing, type Look } from "./scene";

const TYPE = 11;
const LINE = 18;
const SWATCH = 11;
const KEY_GAP = 10;
const SECTION_GAP = 22;
const BAR = 110;
const WIDEST = 280;

/** Each section stays on one line if it can. */
export function flow(sections: readonly (readonly Drawing[])[], width: number): Drawing {
  let [x, y] = [0, 0];
  const shapes = sections.flatMap((parts) => {
    const whole = parts.reduce((sum, part) => sum + part.width + KEY_GAP, -KEY_GAP);
    if (x > 0) x += SECTION_GAP - KEY_GAP;
    return parts.flatMap((part, at) => {
      if (x > 0 && x + (at === 0 ? whole : part.width) > width) [x, y] = [0, y + LINE];
      x += part.width + KEY_GAP;
      return moved(part.shapes, x - part.width - KEY_GAP, y);
    });
  });
  return { shapes, width, height: shapes.length > 0 ? y + LINE : 0 };
}

function words(text: string, fill: string, look: Look, indent = 0, widest = WIDEST): Drawing {
  const shown = fitted(text, widest - indent, TYPE, look);
  const shapes = [lettering(indent, LINE / 2, shown, { size: TYPE, fill })];
  return { shapes, width: indent + look.textWidth(shown, TYPE), height: LINE };
}

export function keySection(
  title: string,
  keys: readonly Key[],
  look: Look,
  widest = WIDEST,
): Drawing[] {
  const drawn = keys.map(({ label, colour, dashed }) => {
    const name = words(label, look.ink, look, SWATCH + 4, widest);
    const sample = dashed
      ? segment(0, LINE / 2, SWATCH, LINE / 2, { stroke: colour, thickness: 2, dashed })
      : rectangle(
          0.5,
          (LINE - SWATCH) / 2,
          SWATCH,
          SWATCH,
          colour ? { fill: colour } : { stroke: look.muted, thickness: 0.7 },
        );
    return { ...name, shapes: [sample, ...name.shapes] };
  });
  return title ? [words(title, look.muted, look), ...drawn] : drawn;
}

/** The ends are named beside the bar, and the ticks between them in gaps in it. */
function colourBar({ ticks }: Scale, colours: readonly string[], look: Look): Drawing {
  // The names of the steps between the ends would make it too long.
  const shown = ticks.filter(
    ({ label }, at) => at === 0 || at === ticks.length - 1 || label.length <= 5,
  );
  let x = 0;
  const shapes = shown.flatMap(({ at, label }, place) => {
    const name = words(clip(label, 24), look.ink, look, x, Infinity);
    x = name.width + 3;
    if (place === shown.length - 1) return name.shapes;
    const [from, to] = [at, shown[place + 1].at].map((level) => Math.round(LEVELS * (level + 1)));
    const step = BAR / colours.length;
    const ramp = colours
      .slice(from, to + 1)
      .map((fill, index) =>
        rectangle(x + index * step, (LINE - SWATCH) / 2, step, SWATCH, { fill }),
      );
    x += ramp.length * step + 3;
    return [...name.shapes, ...ramp];
  });
  return { shapes, width: x, height: LINE };
}

function cellSection(
  summary: Summary,
  { show }: Framing,
  { tile }: Picture,
  look: Look,
): Drawing[] {
  const { scale } = tile;
  const faded = tile.coverage ? [words("fainter: fewer entries", look.muted, look)] : [];
  if (!scale)
    return [...keySection("", signKeys(look.palette, summary, show, tile), look), ...faded];
  const colours = tileColours(look.palette, summary, show, tile);
  const hasGaps = summary.matrix.missing > 0 && show !== "blocks";
  const blank = scale.diverging ? (hasGaps ? [{ label: "missing" }] : []) : [{ label: "none" }];
  if (scale.stepped) {
    const steps = scale.ticks.map(({ at, label }) => ({
      label,
      colour: colours[Math.round(LEVELS * at) + LEVELS],
    }));
    return keySection(scale.title, [...steps.toReversed(), ...blank], look);
  }
  return [
    ...keySection(scale.title, [], look),
    colourBar(scale, colours, look),
    ...keySection("", blank, look),
    ...faded,
  ];
}

export function heatmapLegend(
  summary: Summary,
  framing: Framing,
  picture: Picture,
  width: number,
  look: Look,
): Drawing {
  const strips = SIDES.flatMap((side) =>
    picture[side].strips.map((drawn, at) => {
      const strip = summary.strips[side][framing.strips[side][at]];
      const colours = stripColours(look.palette, strip, side, summary.strips.rows);
      const title = `${side === "rows" ? "Rows" : "Columns"} by ${clip(strip.name, 24)}`;
      return keySection(
        title,
        stripKeys(strip, colours, drawn.shares ? [] : drawn.categories),
        look,
      );
    }),
  );
  return flow([cellSection(summary, framing, picture, look), ...strips], width);
}

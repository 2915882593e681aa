/** The paper that a figure for a file lies on: its size, its scale and its colours. */
import { InputError } from "../../core/errors";
import { LIGHT, type Palette } from "../palette";
import { LENGTH, POINTS_PER_INCH, pointsOf, type FigureOptions, type PaletteName } from "./options";
import { moved, PRINT, rectangle, type Drawing, type Look, type Size } from "./scene";
import type { Sheet } from "./svg";

/** The ends of "red-blue" and "green-purple" are from Cynthia Brewer's RdBu and PRGn. */
export const PALETTES: Readonly<Record<PaletteName, Palette>> = {
  "blue-orange": LIGHT,
  "red-blue": {
    ...LIGHT,
    plus: "#b2182b",
    minus: "#4393c3",
    quietMinus: "#dcebf4",
    amounts: ["#fddbc7", "#ef8a62", "#b2182b", "#4d0017"],
  },
  "green-purple": {
    ...LIGHT,
    plus: "#5aae61",
    minus: "#762a83",
    quietMinus: "#eee1ef",
    mixed: "#b5b5b5",
    amounts: ["#cfebc8", "#7fbf7b", "#1b7837", "#00311a"],
  },
  grey: {
    plus: "#111111",
    minus: "#d4d4d4",
    quietMinus: "#f0f0f0",
    mixed: "#828282",
    faint: "#828282",
    neutral: "#828282",
    amounts: ["#d4d4d4", "#111111"],
    groups: ["#3c3c3c", "#c4c4c4"],
    categories: ["#111111", "#cccccc", "#707070", "#a0a0a0", "#444444", "#e2e2e2", "#888888"],
    ranges: ["#dddddd", "#a0a0a0", "#5e5e5e", "#111111"],
    other: "#f0f0f0",
    series: ["#111111", "#808080", "#b8b8b8", "#4a4a4a"],
  },
};

/** The size of names in the layout's units, which are a screen's pixels. */
const TYPE = 11;
const POINTS_PER_PIXEL = 0.75;
/** What journals ask for. */
const [PRINTED_TYPE, PRINTED_DPI] = [7, 300];
/** Three dots to a screen's pixel. */
const NATURAL_DPI = 288;
/** A figure of a given size goes on a page that has margins of its own. */
const PADDING = { natural: 20, sized: 4 };

export interface Paper {
  readonly look: Look;
  /** The room inside the padding, where it was given. */
  readonly room: Partial<Size>;
  readonly padding: number;
  /** The points in one of the layout's units, where the figure has a real size. */
  readonly unit?: number;
}

export function paperFor({ width, height, fontSize, palette }: FigureOptions): Paper {
  const isSized = width !== undefined || height !== undefined;
  const padding = isSized ? PADDING.sized : PADDING.natural;
  const unit = isSized || fontSize ? (fontSize ?? PRINTED_TYPE) / TYPE : undefined;
  const inside = (length: string | undefined): number | undefined => {
    if (length === undefined) return undefined;
    const points = pointsOf(length);
    if (!points) throw new InputError(`A figure's size must be ${LENGTH.expects}.`);
    return points / (unit ?? POINTS_PER_PIXEL) - 2 * padding;
  };
  const look = { ...PRINT, palette: PALETTES[palette ?? "blue-orange"] };
  return { look, padding, unit, room: { width: inside(width), height: inside(height) } };
}

export function onPaper(
  drawing: Drawing,
  { look, room, padding, unit }: Paper,
  words: Pick<Sheet, "title" | "description" | "notices">,
): Sheet {
  const [width, height] = (["width", "height"] as const).map((way) => {
    if (drawing[way] > (room[way] ?? Infinity) + 1) throw tooSmall(way);
    return (room[way] ?? Math.ceil(drawing[way])) + 2 * padding;
  });
  const paper = rectangle(0, 0, width, height, { fill: look.paper });
  const shapes = [paper, ...moved(drawing.shapes, padding, padding)];
  return { ...words, width, height, unit, shapes };
}

export function tooSmall(way: keyof Size): InputError {
  return new InputError(
    `The figure does not fit in that ${way}. Give a larger --${way}, or a smaller --font-size.`,
  );
}

/** The sheet's size on a page. */
export function pointsIn({ width, height, unit = POINTS_PER_PIXEL }: Sheet): Size {
  return { width: width * unit, height: height * unit };
}

/** The sheet's size as a PNG. */
export function pixelsIn(
  sheet: Sheet,
  dpi = sheet.unit ? PRINTED_DPI : NATURAL_DPI,
): Size & { dpi: number } {
  const { width, height } = pointsIn(sheet);
  const dots = (points: number): number => Math.round((points * dpi) / POINTS_PER_INCH);
  return { width: dots(width), height: dots(height), dpi };
}

/** Where the heatmap and its labels go, in pixels. */
import { maxOf } from "../../core/extremes";
import type { Framing, Picture } from "../../result/queries";
import type { Summary } from "../../result/schema";
import type { Side } from "../../result/sides";
import { lengthOf } from "../../result/span";
import { plain } from "../../result/wording";

export const BAND = 17;
export const STRIP = 9;
export const GAP = 3;
const LARGEST_CELL = { rows: 24, columns: 40 };
const SMALLEST_LABELLED_CELL = 12;
/** Room for "6,040 rows" where the names do not fit. */
const CAPTION = 22;
const LABEL_PADDING = 11;

/** The pixels that the heatmap may take. Its labels take some width, and add height. */
export type Room = Record<Side, number>;

export interface Labels {
  readonly texts: readonly string[];
  readonly size: number;
  readonly isUpright: boolean;
}

export interface SideGeometry {
  /** The band and the strip, left of the rows or above the columns. */
  readonly leading: number;
  /** The length of this side of the plot. */
  readonly length: number;
  /** What one member takes of that. */
  readonly cell: number;
  /** The labels, right of the rows or below the columns. */
  readonly trailing: number;
  readonly labels?: Labels;
}

export type Geometry = Record<Side, SideGeometry>;

export function plotLength({ matrix }: Summary, side: Side, room: number): number {
  return Math.max(Math.min(matrix[side] * LARGEST_CELL[side], Math.floor(room)), 24);
}

export function measure(
  summary: Summary,
  framing: Framing,
  picture: Picture,
  room: Room,
  font: string,
): Geometry {
  const arrange = (side: Side, space: number, longestLabel: number): SideGeometry => {
    const length = plotLength(summary, side, space);
    const cell = length / lengthOf(framing[side]);
    const leading =
      1 +
      (picture[side].strips.length ? GAP + STRIP : 0) +
      (picture[side].bands.length ? GAP + BAND : 0);
    if (cell < SMALLEST_LABELLED_CELL || picture[side].labels.length === 0) {
      return { leading, length, cell, trailing: CAPTION };
    }
    const size = Math.min(11, Math.floor(cell / 1.3));
    const widthOf = ruler(`${size}px ${font}`);
    const texts = picture[side].labels.map((label) => shorten(plain(label), longestLabel, widthOf));
    const widest = Math.ceil(maxOf(texts.map(widthOf)));
    const isUpright = side === "columns" && widest > cell - 4;
    const trailing = side === "rows" || isUpright ? widest + LABEL_PADDING : CAPTION;
    return { leading, length, cell, trailing, labels: { texts, size, isUpright } };
  };
  const rows = arrange("rows", room.rows, Math.min(190, 0.3 * room.columns));
  return { rows, columns: arrange("columns", room.columns - rows.leading - rows.trailing, 150) };
}

function ruler(font: string): (text: string) => number {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (context) context.font = font;
  return (text) => context?.measureText(text).width ?? 0;
}

function shorten(text: string, longest: number, widthOf: (text: string) => number): string {
  if (widthOf(text) <= longest) return text;
  const letters = [...text];
  while (letters.length > 1 && widthOf(`${letters.join("")}…`) > longest) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

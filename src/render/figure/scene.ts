/** A figure as plain shapes. Each is laid out once, and then painted on a screen or written to a file. */
import { oneLine } from "../../result/wording";
import { LIGHT, type Palette } from "../palette";

/** The colours and the type that a figure is laid out for. Colours are "#rrggbb". */
export interface Look {
  readonly palette: Palette;
  readonly ink: string;
  readonly muted: string;
  readonly rule: string;
  readonly paper: string;
  readonly textWidth: (text: string, size: number) => number;
}

export const FONT = "DejaVu Sans";

/** How far a line of type's baseline lies below its middle, in ems. */
export const BASELINE = 0.36;
/** The length of a dash, and of the gap after it. */
export const DASHES = [5, 4] as const;

/** For files, which are set in `FONT` or in whatever stands in for it. */
export const PRINT: Look = {
  palette: LIGHT,
  ink: "#1f2328",
  muted: "#59636e",
  rule: "#c8ccd1",
  paper: "#ffffff",
  // Near enough for laying out, and on the wide side.
  textWidth(text, size) {
    const ems = (letter: string): number => {
      if (/[ijlft.,:;'|!() ]/.test(letter)) return 0.37;
      if (/[mwMW%@]|[^ -ӿ]/u.test(letter)) return 1;
      return /[A-Z+<=>#&]/.test(letter) ? 0.73 : 0.62;
    };
    return size * [...text].reduce((sum, letter) => sum + ems(letter), 0);
  },
};

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  /** Of the stroke. 1 unless told. */
  readonly thickness?: number;
  readonly opacity?: number;
  readonly dashed?: boolean;
  /** Shown under the pointer, where there is one. */
  readonly tip?: string;
}

export interface TextStyle {
  readonly size: number;
  readonly fill: string;
  readonly anchor?: "middle" | "end";
  /** Reads upwards. */
  readonly upright?: boolean;
  /** What it is, such as "row-label", for whoever styles or reads the SVG. */
  readonly role?: string;
}

/** A grid of coloured cells. A screen paints it as pixels, and a file as the runs of `cellRuns`. */
export interface Cells {
  readonly kind: "cells";
  /** Where the cells meet, both ends included. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly colours: readonly string[];
  /** For each cell, line by line, its place in `colours`. Any other number leaves it blank. */
  readonly codes: Uint8Array;
}

export type Shape =
  | Cells
  | ({ readonly kind: "rectangle" } & Point & Size & Paint)
  | ({ readonly kind: "line"; readonly points: readonly Point[] } & Paint)
  | ({ readonly kind: "circle"; readonly radius: number } & Point & Paint)
  /** The middle of the letters' height lies on the point. */
  | ({ readonly kind: "text"; readonly text: string } & Point & TextStyle);

/** Shapes in the order of painting, with y running down, and the room that they take. */
export interface Drawing extends Size {
  readonly shapes: readonly Shape[];
}

export function rectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  paint: Paint,
): Shape {
  return { kind: "rectangle", x, y, width, height, ...paint };
}

export function segment(x: number, y: number, toX: number, toY: number, paint: Paint): Shape {
  return {
    kind: "line",
    points: [
      { x, y },
      { x: toX, y: toY },
    ],
    ...paint,
  };
}

export function lettering(x: number, y: number, text: string, style: TextStyle): Shape {
  return { kind: "text", x, y, text: oneLine(text), ...style };
}

export function moved(shapes: readonly Shape[], right: number, down: number): Shape[] {
  const move = ({ x, y }: Point): Point => ({ x: x + right, y: y + down });
  return shapes.map((shape) => {
    if (shape.kind === "line") return { ...shape, points: shape.points.map(move) };
    if (shape.kind !== "cells") return { ...shape, ...move(shape) };
    return { ...shape, xs: shape.xs.map((x) => x + right), ys: shape.ys.map((y) => y + down) };
  });
}

/** Visits each run of equal cells in a line. */
export function cellRuns(
  { xs, ys, colours, codes }: Cells,
  visit: (colour: string, x: number, y: number, toX: number, toY: number) => void,
): void {
  const width = xs.length - 1;
  for (let line = 0; line < ys.length - 1; line++) {
    const own = codes.subarray(line * width, (line + 1) * width);
    for (let start = 0, end = 1; start < width; start = end++) {
      while (own[end] === own[start]) end++;
      const colour = colours.at(own[start]);
      if (colour) visit(colour, xs[start], ys[line], xs[end], ys[line + 1]);
    }
  }
}

/** On one line, and cut short with an ellipsis if it is wider than `width`. */
export function fitted(text: string, width: number, size: number, { textWidth }: Look): string {
  const whole = oneLine(text);
  if (textWidth(whole, size) <= width) return whole;
  const letters = [...whole];
  const cut = (count: number): string => `${letters.slice(0, count).join("").trimEnd()}…`;
  let [fits, tooMany] = [1, letters.length];
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (textWidth(cut(middle), size) <= width) fits = middle;
    else tooMany = middle;
  }
  return cut(fits);
}

/** Broken between words into lines of at most `width`. The last that is allowed is cut short. */
export function wrapped(
  text: string,
  width: number,
  size: number,
  look: Look,
  mostLines = Infinity,
): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    const joins =
      lines.length >= mostLines || (lines.length > 0 && look.textWidth(longer, size) <= width);
    if (joins) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => fitted(line, width, size, look));
}

export function paragraph(text: string, width: number, style: TextStyle, look: Look): Drawing {
  const leading = 1.4 * style.size;
  const shapes = wrapped(text, width, style.size, look).map((line, at) =>
    lettering(0, (at + 0.5) * leading, line, style),
  );
  return { shapes, width, height: shapes.length * leading };
}

/** One above another. A number is a gap. */
export function stack(parts: readonly (Drawing | number)[]): Drawing {
  let [width, height] = [0, 0];
  const shapes = parts.flatMap((part) => {
    const top = Math.round(height);
    height += typeof part === "number" ? part : part.height;
    if (typeof part === "number") return [];
    width = Math.max(width, part.width);
    return moved(part.shapes, 0, top);
  });
  return { shapes, width, height };
}

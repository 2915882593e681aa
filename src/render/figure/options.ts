/** What may be chosen for a figure that is written to a file, in a command or from the view. */
import type { OptionGroup, Values } from "../../language/option";
import { anyText, decimal, listOf, oneOf, whole, type ValueType } from "../../language/value-types";
import { SHOWS } from "../../result/queries";

export const FIGURE_FORMATS = ["svg", "pdf", "png"] as const;
export const PALETTE_NAMES = ["blue-orange", "red-blue", "green-purple", "grey"] as const;
export type PaletteName = (typeof PALETTE_NAMES)[number];

export const POINTS_PER_INCH = 72;
const UNITS = {
  mm: POINTS_PER_INCH / 25.4,
  cm: POINTS_PER_INCH / 2.54,
  in: POINTS_PER_INCH,
  pt: 1,
};
const [SHORTEST, LONGEST] = [20 * UNITS.mm, 2000 * UNITS.mm];

/** A length such as "89mm", in points. Undefined if it is none, or if no page has it. */
export function pointsOf(length: string): number | undefined {
  const [, amount, unit] = /^(\d+\.?\d*) ?(mm|cm|in|pt)$/.exec(length.trim().toLowerCase()) ?? [];
  const points = Number(amount) * UNITS[unit as keyof typeof UNITS];
  return points >= SHORTEST - 1e-9 && points <= LONGEST + 1e-9 ? points : undefined;
}

export const LENGTH: ValueType<string> = {
  placeholder: "LENGTH",
  expects: "a length from 20mm to 2000mm with its unit, such as 89mm, 18cm, 7in or 500pt",
  parse: (text) => (pointsOf(text) === undefined ? undefined : text),
};

/** For any figure. */
export const PAGE = {
  title: {
    value: anyText("TEXT", "a title, or none"),
    incidental: true,
    summary: "a figure's title, in place of the headline and the file's name; or none",
  },
  width: { value: LENGTH, incidental: true, summary: "a figure's width, such as 89mm or 7in" },
  height: { value: LENGTH, incidental: true, summary: "a figure's height" },
  fontSize: {
    value: decimal("POINTS", "a size from 4 to 48 points", (size) => size >= 4 && size <= 48),
    incidental: true,
    summary: "the size of a figure's names; 7 if it has a width or a height",
  },
  dpi: {
    value: whole(50, 1200),
    incidental: true,
    summary: "a .png figure's dots to the inch; 300 if it has a width or a height",
  },
  palette: {
    value: oneOf(PALETTE_NAMES),
    incidental: true,
    summary: "a figure's colours, high then low; all are safe for colour-blind readers",
  },
} as const satisfies OptionGroup;

/** For the figure of a matrix. */
export const HEATMAP = {
  names: {
    value: oneOf(["rows", "columns", "both", "none"]),
    incidental: true,
    summary: "whose names a figure shows; by default, those that fit",
  },
  show: { value: oneOf(SHOWS), incidental: true, summary: "what a figure's cells show" },
  tracks: {
    value: listOf(anyText("NAME", "an annotation's name, or none")),
    incidental: true,
    summary: "the annotations to draw beside a figure; or none",
  },
} as const satisfies OptionGroup;

export const FIGURE = { ...PAGE, ...HEATMAP } as const;
export type FigureOptions = Values<typeof FIGURE>;

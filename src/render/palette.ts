/** Colours for the view and the figures. Blue and orange stay apart for colour-blind readers. */
import { LEVELS } from "../result/raster";
import type { Show, Tile } from "../result/queries";
import type { Series, Strip, Summary } from "../result/schema";
import type { Side } from "../core/model/sides";
import { isPlusRare } from "../result/sign-tile";

export interface Palette {
  readonly plus: string;
  readonly minus: string;
  /** For the − that fill a matrix of few +, which at full strength would drown them. */
  readonly quietMinus: string;
  /** Tinted, since grey would read as missing. Missing is the colour of the page. */
  readonly mixed: string;
  readonly faint: string;
  /** The middle of a scale of values, such as a pass: set off from both ends and from the page. */
  readonly neutral: string;
  /** From little to much, for counts. */
  readonly amounts: readonly string[];
  /** Okabe and Ito's scheme. A group's number always stands with its colour. */
  readonly groups: readonly string[];
  /** Mostly Paul Tol's "muted" scheme, which keeps clear of the two signs. */
  readonly categories: readonly string[];
  readonly ranges: readonly string[];
  readonly other: string;
  readonly series: readonly string[];
}

export const LIGHT: Palette = {
  plus: "#1c66b0",
  minus: "#f0922f",
  quietMinus: "#fbe6cc",
  mixed: "#b7abc6",
  faint: "#f1eff3",
  neutral: "#e3e1dc",
  amounts: ["#bfe3c0", "#41b6c4", "#225ea8", "#081d58"],
  groups: ["#009e73", "#cc79a7", "#e3cf2b", "#56b4e9", "#d55e00", "#0072b2", "#e69f00", "#4d4d4d"],
  categories: ["#332288", "#ddcc77", "#882255", "#44aa99", "#cc6677", "#117733", "#aa4499"],
  ranges: ["#cfe8c8", "#8cc68f", "#3f975c", "#0b5a2f"],
  other: "#b4b4b4",
  series: ["#332288", "#3aa08f", "#cc6677", "#999933", "#aa4499", "#117733", "#5aa9d6"],
};

export const DARK: Palette = {
  plus: "#5aaeff",
  minus: "#d9771c",
  quietMinus: "#3f2f21",
  mixed: "#776a8a",
  faint: "#343138",
  neutral: "#47474a",
  amounts: ["#2f4f86", "#2a8fb0", "#6fcfb4", "#f6fbc0"],
  groups: ["#1fb98c", "#dd8fba", "#f0e442", "#6cc0ef", "#e8732a", "#3b8fd0", "#f0b030", "#c4c4c4"],
  categories: ["#8977e6", "#e6d68a", "#c4508a", "#73d9c5", "#f49ca8", "#3a9d5a", "#ce8fcb"],
  ranges: ["#27503a", "#3a8656", "#6cbf82", "#c2ecc2"],
  other: "#777777",
  series: ["#a596f5", "#55c4b0", "#eea0aa", "#d4d45e", "#d066bd", "#3a9d5a", "#9fd8f5"],
};

function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

export function hexOf(channels: readonly number[]): string {
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function blend(from: string, to: string, share: number): string {
  const ends = channelsOf(to);
  return hexOf(channelsOf(from).map((start, at) => start + share * (ends[at] - start)));
}

export function isDark(colour: string): boolean {
  const [red, green, blue] = channelsOf(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125;
}

/** White or black, whichever reads better on the colour. */
export function inkOn(colour: string): string {
  return isDark(colour) ? "#ffffff" : "#000000";
}

export function groupColour({ groups }: Palette, cluster: number): string {
  return groups[(cluster - 1) % groups.length];
}

/** The colour of each of a tile's levels, from −LEVELS up. */
export function tileColours(
  palette: Palette,
  summary: Summary,
  show: Show,
  { scale }: Tile,
): string[] {
  if (!scale) return signColours(palette, summary, show);
  const stops = scale.diverging ? [palette.minus, palette.neutral, palette.plus] : palette.amounts;
  return Array.from({ length: 2 * LEVELS + 1 }, (_, at) => {
    const along = (at / (2 * LEVELS)) * (stops.length - 1);
    const before = Math.min(Math.floor(along), stops.length - 2);
    return blend(stops[before], stops[before + 1], along - before);
  });
}

/** The colour of each balance of signs, from −LEVELS up. */
export function signColours(palette: Palette, summary: Summary, show: Show): string[] {
  const minus = isPlusRare(summary) && show === "signs" ? palette.quietMinus : palette.minus;
  // Little weight, or a few + among pale −, should fade, where an even mix of signs should not.
  const fading =
    show === "disagreements" ? 1 : summary.matrix.weighted || isPlusRare(summary) ? 0.5 : 0;
  const middle = blend(palette.mixed, palette.faint, fading);
  return Array.from({ length: 2 * LEVELS + 1 }, (_, at) => {
    const strength = Math.abs(at - LEVELS) / LEVELS;
    // A block whose entries disagree one time in ten should still show them.
    const share = show === "signs" ? strength : Math.sqrt(strength);
    return blend(middle, at < LEVELS ? minus : palette.plus, share);
  });
}

/** A line of a legend. Without a colour, it stands for the blank page. */
export interface Key {
  readonly label: string;
  readonly colour?: string;
  readonly dashed?: boolean;
}

export function signKeys(palette: Palette, summary: Summary, show: Show, tile: Tile): Key[] {
  const colours = signColours(palette, summary, show);
  const [minus, mixed, plus] = [0, LEVELS, 2 * LEVELS].map((at) => colours[at]);
  if (show === "disagreements") {
    return [
      { label: "+ outside a cluster", colour: plus },
      { label: "− inside a cluster", colour: minus },
      { label: summary.matrix.missing ? "agrees or missing" : "agrees" },
    ];
  }
  const between = [
    ...(tile.rows.step * tile.columns.step > 1 ? ["mixed"] : []),
    ...(summary.matrix.weighted ? ["low weight"] : []),
  ];
  return [
    { label: "+", colour: plus },
    ...(between.length ? [{ label: between.join(" or "), colour: mixed }] : []),
    { label: "−", colour: minus },
    ...(summary.matrix.missing ? [{ label: "missing" }] : []),
  ];
}

/**
 * One for each category, and then one for all other values. The two sides start far apart, unless
 * `ofRows` has the same annotation, whose categories then keep their colours.
 */
export function stripColours(
  palette: Palette,
  strip: Strip,
  side: Side,
  ofRows: readonly Strip[] = [],
): string[] {
  const { categories, ranges, other } = palette;
  const twin = ofRows.find(({ name }) => name === strip.name);
  const places = strip.categories.map((category) => twin?.categories.indexOf(category) ?? -1);
  if (side === "columns" && twin && !places.includes(-1)) {
    const colours = stripColours(palette, twin, "rows");
    return [...places.map((place) => colours[place]), other];
  }
  const choices = strip.limits ? ranges : side === "rows" ? categories : categories.toReversed();
  return [...strip.categories.map((_, at) => choices[at % choices.length]), other];
}

export function stripKeys(
  strip: Strip,
  colours: readonly string[],
  drawn: readonly number[],
): Key[] {
  const names = [
    ...strip.categories,
    ...(drawn.includes(strip.categories.length) ? ["other"] : []),
  ];
  return names.map((label, at) => ({ label, colour: colours[at] }));
}

export function seriesColours(palette: Palette, series: readonly Series[]): string[] {
  let solid = 0;
  return series.map(({ dashed }) => {
    if (!dashed) solid++;
    return palette.series[Math.max(solid - 1, 0) % palette.series.length];
  });
}

export function seriesKeys(palette: Palette, series: readonly Series[]): Key[] {
  const colours = seriesColours(palette, series);
  const dashes = new Set(series.flatMap(({ dashed }) => dashed ?? []));
  return [
    ...series.flatMap(({ name, dashed }, at) =>
      dashed ? [] : { label: name, colour: colours[at] },
    ),
    ...[...dashes].map((label) => ({ label, colour: palette.other, dashed: true })),
  ];
}

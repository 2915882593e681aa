/** A result as one figure for a file, with its title and legends. It needs no browser. */
import { InputError } from "../../core/errors";
import { bySide, SIDES, type Side } from "../../core/model/sides";
import { inWords } from "../../language/value-types";
import { groupLabel, groupName } from "../../result/groups";
import { headline } from "../../result/headline";
import { drawPicture, firstFraming, showsOf } from "../../result/picture";
import type { Framing, Picture } from "../../result/queries";
import type { MatrixResult, Result } from "../../result/result";
import type { Study, Summary } from "../../result/schema";
import { lengthOf } from "../../result/span";
import { clip, counted, oneLine } from "../../result/wording";
import { groupColour } from "../palette";
import { layOutChart } from "./chart";
import { directionsOf, layOutHeatmap, pictureQuery, type Heatmap } from "./heatmap";
import { flow, heatmapLegend, keySection } from "./legend";
import { FULL_LABELLED_CELL, SMALLEST_LABELLED_CELL } from "./names";
import type { FigureOptions } from "./options";
import { onPaper, paperFor, tooSmall, type Paper } from "./paper";
import { paragraph, stack, type Drawing, type Look } from "./scene";
import { svgDocument, type Sheet } from "./svg";

const NARROWEST = 440;
const CHART = { width: 640, height: 320 };
const SMALLEST_CHART = { width: 200, height: 110 };
const LARGEST_CELL = 24;
const USUAL_LENGTH = { down: 560, across: 680 };
/** What the bands, strips and names may add to the cells. */
const MARGINS = { width: 520, height: 260 };
/** A side with up to so many members is stretched until each has room for its name. */
const MOST_LABELLED = { unasked: 120, asked: 1000 };
/** Print has room for so many cells where a screen has one. */
const PRINTED_DETAIL = 2;
const MOST_KEYED_GROUPS = 12;

export function drawFigure(result: Result, framing?: Framing, options?: FigureOptions): string {
  return svgDocument(layOutFigure(result, framing, options));
}

export function layOutFigure(
  result: Result,
  framing?: Framing,
  options: FigureOptions = {},
): Sheet {
  if (result.kind === "study") return studySheet(result.study, options);
  const chosen = reframed(result, framing ?? firstFraming(result), options);
  const sheet = matrixSheet(result, chosen, options);
  if (framing || sheet.notices.length === 0) return sheet;
  // Names that find no room across the page may find it down the page.
  const turned = matrixSheet(result, { ...chosen, turned: !chosen.turned }, options);
  return turned.notices.length < sheet.notices.length ? turned : sheet;
}

function reframed(result: MatrixResult, framing: Framing, options: FigureOptions): Framing {
  const { show = framing.show, tracks } = options;
  if (options.show && !showsOf(result).includes(show)) {
    throw new InputError(`This result cannot show ${show}. Use ${inWords(showsOf(result))}.`);
  }
  return {
    ...framing,
    show,
    strips: tracks ? stripsNamed(result.summary, tracks) : framing.strips,
  };
}

function stripsNamed({ strips }: Summary, names: readonly string[]): Framing["strips"] {
  const known = SIDES.flatMap((side) => strips[side].map(({ name }) => name));
  const unknown = names.find((name) => name !== "none" && !known.includes(name));
  if (unknown !== undefined) {
    const choices = inWords([...new Set(known), "none"]);
    throw new InputError(`No annotation "${unknown}" can be drawn. --tracks takes ${choices}.`);
  }
  return bySide((side) =>
    names.map((name) => strips[side].findIndex((one) => one.name === name)).filter((at) => at >= 0),
  );
}

function matrixSheet(result: MatrixResult, framing: Framing, options: FigureOptions): Sheet {
  const { summary } = result;
  const paper = paperFor(options);
  const { look, room } = paper;
  const { claim, quality } = headline(summary);
  const { source, signRule } = summary.reading;
  // A figure is published, and the folders on the way to its data are nobody's business.
  const file = source.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "");

  const compose = (height?: number): { figure: Drawing; heatmap: Heatmap; subtitle: string } => {
    const { heatmap, picture } = sizedHeatmap(result, framing, options, paper, height);
    const width = room.width ?? Math.max(heatmap.width, NARROWEST);
    const subtitle = picture.tile.scale ? file : `${file}: ${signRule}`;
    const figure = stack([
      heading(options, `${claim}: ${quality}`, subtitle, width, look),
      heatmap,
      10,
      heatmapLegend(summary, framing, picture, width, look),
      groupKey(summary, picture, heatmap, width, look),
    ]);
    return { figure, heatmap, subtitle };
  };
  let laid = compose(room.height);
  // The title and the legends take what they need, and the heatmap has the rest.
  for (let round = 0; room.height && laid.figure.height > room.height && round < 3; round++) {
    laid = compose(room.height - (laid.figure.height - laid.heatmap.height));
  }
  return onPaper(laid.figure, paper, {
    title: ownTitle(options) ?? `${claim}: ${quality}`,
    description: options.title === undefined ? laid.subtitle : "",
    notices: unmetNames(laid.heatmap, framing, options),
  });
}

function isAsked({ names }: FigureOptions, side: Side): boolean {
  return names === "both" || names === side;
}

function sizedHeatmap(
  result: MatrixResult,
  framing: Framing,
  options: FigureOptions,
  { look, unit, room: { width } }: Paper,
  height: number | undefined,
): { heatmap: Heatmap; picture: Picture } {
  if (height !== undefined && height <= 0) throw tooSmall("height");
  const [down, across] = directionsOf(framing);
  const named = bySide((side) => options.names === undefined || isAsked(options, side));
  // A narrow figure is shorter too, so that it keeps its shape.
  const shrink = Math.min((width ?? Infinity) / (USUAL_LENGTH.across + MARGINS.width / 4), 1);
  // Crowded names shrink a little, unless their size was asked for.
  const labelledCell = options.fontSize ? FULL_LABELLED_CELL : SMALLEST_LABELLED_CELL;
  const longest = bySide((side) => {
    const given = side === down ? height : width;
    if (given !== undefined) return given;
    const count = lengthOf(framing[side]);
    const most = isAsked(options, side) ? MOST_LABELLED.asked : shrink * MOST_LABELLED.unasked;
    const labelled = named[side] && count <= most ? count * labelledCell : 0;
    const usual = shrink * USUAL_LENGTH[side === down ? "down" : "across"];
    return Math.min(count * LARGEST_CELL, Math.max(usual, labelled));
  });
  // The names may take a share of the room, which the longest of sides must leave them.
  const room = {
    width: width ?? longest[across] + Math.max(MARGINS.width, longest[across] * 0.75),
    height: height ?? longest[down] + Math.max(MARGINS.height, longest[down] * 0.35),
  };
  const request = { summary: result.summary, framing, look, room, longest, named };
  const query = pictureQuery(request);
  const detail = unit ? PRINTED_DETAIL : 1;
  const finer = { ...query, width: detail * query.width, height: detail * query.height };
  const picture = drawPicture(result, finer);
  return { heatmap: layOutHeatmap(request, picture), picture };
}

function unmetNames({ plot }: Heatmap, framing: Framing, options: FigureOptions): string[] {
  return directionsOf(framing).flatMap((side, at) => {
    const way = at === 0 ? "height" : "width";
    const count = lengthOf(framing[side]);
    if (!isAsked(options, side) || plot[way] >= count * SMALLEST_LABELLED_CELL) return [];
    const advice =
      count <= MOST_LABELLED.asked
        ? `Leave out --${way}, or give a smaller --font-size.`
        : `Keep fewer of them, as with --keep-${side}.`;
    return `There is no room to name each of ${counted(count, side.slice(0, -1))}. ${advice}`;
  });
}

/** Needed once a group's name does not stand whole on its band. */
function groupKey(
  summary: Summary,
  picture: Picture,
  { shapes }: Heatmap,
  width: number,
  look: Look,
): Drawing {
  const written = new Set(shapes.flatMap((shape) => (shape.kind === "text" ? shape.text : [])));
  const drawn = SIDES.flatMap((side) => picture[side].bands.flatMap((band) => band.cluster || []));
  const keys = [...new Set(drawn)]
    .sort((a, b) => a - b)
    .slice(0, MOST_KEYED_GROUPS)
    .filter((cluster) => groupName(summary, cluster))
    .map((cluster) => ({
      label: oneLine(groupLabel(summary, cluster)),
      colour: groupColour(look.palette, cluster),
    }));
  const isNeeded = keys.some(({ label }) => !written.has(label));
  return flow(isNeeded ? [keySection("Groups", keys, look, width)] : [], width);
}

function ownTitle({ title }: FigureOptions): string | undefined {
  return title === "none" || title === "" ? undefined : title;
}

/** A title of the user's own stands alone, since the paper's caption will say the rest. */
function heading(
  options: FigureOptions,
  title: string,
  subtitle: string,
  width: number,
  look: Look,
): Drawing {
  const large = (text: string): Drawing =>
    paragraph(text, width, { size: 14, fill: look.ink }, look);
  if (options.title !== undefined) {
    const own = ownTitle(options);
    return stack(own ? [...own.split(/\r\n?|\n/).map(large), 8] : []);
  }
  const small = paragraph(clip(subtitle, 400), width, { size: 10, fill: look.muted }, look);
  return stack([large(title), ...(subtitle ? [small, 12] : [])]);
}

function studySheet({ title, finding, charts }: Study, options: FigureOptions): Sheet {
  const paper = paperFor(options);
  const { look, room } = paper;
  const width = room.width ?? CHART.width;
  const compose = (height: number): Drawing =>
    stack([
      heading(options, title, "", width, look),
      ...charts.flatMap((chart) => [
        14,
        paragraph(chart.title, width, { size: 12, fill: look.ink }, look),
        layOutChart(chart, { width, height }, look),
      ]),
    ]);
  const height = room.height
    ? (room.height - compose(0).height) / Math.max(charts.length, 1)
    : Math.max(Math.min(width / 2, CHART.height), 2 * SMALLEST_CHART.height);
  if (width < SMALLEST_CHART.width) throw tooSmall("width");
  if (height < SMALLEST_CHART.height) throw tooSmall("height");
  const words = { title: ownTitle(options) ?? title, description: finding, notices: [] };
  return onPaper(compose(height), paper, words);
}

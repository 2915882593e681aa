/** A result as one figure for a file, with its title and legends. It needs no browser. */
import { headline } from "../../result/headline";
import { drawPicture, firstFraming } from "../../result/picture";
import type { Framing } from "../../result/queries";
import type { MatrixResult, Result } from "../../result/result";
import type { Study } from "../../result/schema";
import { bySide } from "../../core/model/sides";
import { lengthOf } from "../../result/span";
import { clip } from "../../result/wording";
import { layOutChart } from "./chart";
import { directionsOf, layOutHeatmap, pictureQuery } from "./heatmap";
import { heatmapLegend } from "./legend";
import { SMALLEST_LABELLED_CELL } from "./names";
import { moved, paragraph, PRINT, rectangle, stack, type Drawing } from "./scene";
import { svgDocument, type Sheet } from "./svg";

const PADDING = 20;
const NARROWEST = 440;
const CHART = { width: 640, height: 320 };
const LARGEST_CELL = 24;
const USUAL_LENGTH = { down: 560, across: 680 };
/** What the bands, strips and names may add to the cells. */
const MARGINS = { width: 520, height: 260 };
/** A side with up to so many members is stretched until each has room for its name. */
const MOST_LABELLED = 120;

export function drawFigure(result: Result, framing?: Framing): string {
  return svgDocument(layOutFigure(result, framing));
}

export function layOutFigure(result: Result, framing?: Framing): Sheet {
  if (result.kind === "study") return studySheet(result.study);
  return matrixSheet(result, framing ?? firstFraming(result));
}

function matrixSheet(result: MatrixResult, framing: Framing): Sheet {
  const { summary } = result;
  const look = PRINT;
  const [down, across] = directionsOf(framing);
  const longest = bySide((side) => {
    const count = lengthOf(framing[side]);
    const labelled = count <= MOST_LABELLED ? count * SMALLEST_LABELLED_CELL : 0;
    return Math.min(
      count * LARGEST_CELL,
      Math.max(USUAL_LENGTH[side === down ? "down" : "across"], labelled),
    );
  });
  const room = { width: longest[across] + MARGINS.width, height: longest[down] + MARGINS.height };
  const request = { summary, framing, look, room, longest };
  const picture = drawPicture(result, pictureQuery(request));
  const heatmap = layOutHeatmap(request, picture);
  const width = Math.max(heatmap.width, NARROWEST);
  const { claim, quality } = headline(summary);
  const title = `${claim}: ${quality}`;
  const { source, signRule } = summary.reading;
  // A figure is published, and the folders on the way to its data are nobody's business.
  const file = source.replace(/^.*[\\/](?=.)/s, "");
  const subtitle = picture.tile.scale ? file : `${file}: ${signRule}`;
  const figure = stack([
    paragraph(title, width, { size: 14, fill: look.ink }, look),
    paragraph(clip(subtitle, 400), width, { size: 10, fill: look.muted }, look),
    12,
    heatmap,
    10,
    heatmapLegend(summary, framing, picture, width, look),
  ]);
  return onPaper(figure, title, subtitle);
}

function studySheet({ title, finding, charts }: Study): Sheet {
  const heading = (text: string, size: number): Drawing =>
    paragraph(text, CHART.width, { size, fill: PRINT.ink }, PRINT);
  const parts = charts.flatMap((chart) => [
    14,
    heading(chart.title, 12),
    layOutChart(chart, CHART, PRINT),
  ]);
  return onPaper(stack([heading(title, 14), ...parts]), title, finding);
}

function onPaper(drawing: Drawing, title: string, description: string): Sheet {
  const [width, height] = [drawing.width, drawing.height].map(
    (size) => Math.ceil(size) + 2 * PADDING,
  );
  const paper = rectangle(0, 0, width, height, { fill: PRINT.paper });
  return {
    title,
    description,
    width,
    height,
    shapes: [paper, ...moved(drawing.shapes, PADDING, PADDING)],
  };
}

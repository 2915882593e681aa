/** A result as one SVG figure, with its title and legends. It needs no browser. */
import { headline } from "../../result/headline";
import { drawPicture } from "../../result/picture";
import type { Framing } from "../../result/queries";
import type { MatrixResult, Result } from "../../result/result";
import type { Study } from "../../result/schema";
import { SIDES } from "../../result/sides";
import { wholeFraming } from "../../result/span";
import { clip } from "../../result/wording";
import { LIGHT, signKeys, stripKeys } from "../palette";
import { CHART_WIDTH, drawChart } from "./chart";
import { drawHeatmap, plotLength } from "./heatmap";
import { legend, MUTED, paragraph, stack, svgDocument } from "./svg";

const NARROWEST = 440;

export function drawFigure(result: Result, framing?: Framing): string {
  if (result.kind === "study") return drawStudy(result.study);
  return drawMatrix(result, framing ?? wholeFraming(result.summary));
}

function drawMatrix(result: MatrixResult, framing: Framing): string {
  const { summary } = result;
  const [height, width] = SIDES.map((side) => plotLength(framing, side));
  const picture = drawPicture(result, { kind: "picture", framing, height, width });
  const heatmap = drawHeatmap({ summary, framing, picture });
  const room = Math.max(heatmap.width, NARROWEST);
  const stripLegends = SIDES.flatMap((side) => {
    const drawn = picture[side].strip;
    if (!drawn) return [];
    const strip = summary.strips[side][framing.strips[side]];
    const title = `${side === "rows" ? "Rows" : "Columns"} by ${clip(strip.name, 24)}`;
    return legend(title, stripKeys(LIGHT, strip, side, drawn.categories), room);
  });
  const { claim, quality } = headline(summary);
  const title = `${claim}: ${quality}`;
  const { source, signRule } = summary.reading;
  const figure = stack([
    paragraph(title, room, 14),
    paragraph(clip(`${source}: ${signRule}`, 400), room, 10, MUTED),
    12,
    heatmap,
    10,
    legend("Entries", signKeys(LIGHT, summary, framing.show, picture.tile), room),
    ...stripLegends,
  ]);
  return svgDocument(title, summary.command, figure);
}

function drawStudy({ title, command, charts }: Study): string {
  const parts = charts.flatMap((chart) => [14, drawChart(chart)]);
  return svgDocument(title, command, stack([paragraph(title, CHART_WIDTH, 14), ...parts]));
}

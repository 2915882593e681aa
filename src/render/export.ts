/** A result as a file. Each writer is loaded only when it is needed, to keep a plain run quick. */
import type { Framing } from "../result/queries";
import type { Result } from "../result/result";
import type { Assets } from "./assets";
import { FIGURE_FORMATS, type FigureOptions } from "./figure/options";
import type { Sheet } from "./figure/svg";

export const EXPORT_FORMATS = ["csv", "json", "html", ...FIGURE_FORMATS] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
/** What can be written. The profiles are a CSV too, so an ending cannot ask for them. */
export type Exportable = ExportFormat | "profiles";

const PREVIEW_DPI = 96;
/** A larger matrix is previewed from its overview, which bounds the size of the PNG. */
const MOST_PREVIEW_PAIRS = 250_000;
/** The letters of the scripts that the font lacks. */
const UNCOVERED =
  /[^\P{L}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Common}]/u;

/** How a figure is to be drawn. Other formats ignore it. */
export interface FigureRequest {
  /** Without it, the figure shows the whole matrix in cluster order. */
  readonly framing?: Framing;
  readonly figure?: FigureOptions;
  /** Hears what was asked for and could not be done. */
  readonly onNotice?: (notice: string) => void;
}

export async function exportResult(
  result: Result,
  format: Exportable,
  assets: Assets,
  request: FigureRequest = {},
): Promise<Uint8Array> {
  switch (format) {
    case "csv":
      return encoded((await import("./csv")).resultCsv(result));
    case "profiles":
      return encoded((await import("./profiles-csv")).profilesCsv(result));
    case "json":
      return encoded((await import("../stored/json")).resultJson(result));
    case "html": {
      const { IN_PAGE, storeResult } = await import("../stored/store");
      const script = new TextDecoder().decode(await assets("view.js"));
      const report = storeResult(result, undefined, IN_PAGE);
      return encoded(await (await import("./page")).savedPage(report, script));
    }
    default:
      return exportFigure(result, format, assets, request);
  }
}

/** A small picture, for readers of a notebook that have no renderer, such as GitHub. */
export async function previewPng(result: Result, assets: Assets): Promise<Uint8Array> {
  const draw = (drawn: Result): Promise<Uint8Array> =>
    exportFigure(drawn, "png", assets, { figure: { dpi: PREVIEW_DPI } });
  if (result.kind === "study") return draw(result);
  const { rows, columns } = result.summary.matrix;
  if (rows * columns <= MOST_PREVIEW_PAIRS) return draw(result);
  const details = { ...result.details(), entries: undefined };
  return draw({ ...result, details: () => details });
}

async function exportFigure(
  result: Result,
  format: (typeof FIGURE_FORMATS)[number],
  assets: Assets,
  { framing, figure, onNotice }: FigureRequest,
): Promise<Uint8Array> {
  const sheet = (await import("./figure/figure")).layOutFigure(result, framing, figure);
  const notices = [...sheet.notices, ...(format === "svg" ? [] : fontNotices(sheet))];
  for (const notice of notices) onNotice?.(notice);
  if (format === "svg") return encoded((await import("./figure/svg")).svgDocument(sheet));
  if (format === "pdf") return (await import("./figure/pdf")).pdfDocument(sheet, assets);
  return (await import("./figure/rasterise")).rasterise(sheet, assets, figure?.dpi);
}

function fontNotices({ shapes }: Sheet): string[] {
  const letter = UNCOVERED.exec(
    shapes.map((shape) => (shape.kind === "text" ? shape.text : "")).join(""),
  );
  if (!letter) return [];
  return [`The figure's font lacks letters such as ${letter[0]}. An .svg uses your own fonts.`];
}

function encoded(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

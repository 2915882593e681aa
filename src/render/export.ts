/** A result as a file. Each writer is loaded only when it is needed, to keep a plain run quick. */
import type { Framing } from "../result/queries";
import type { Result } from "../result/result";
import type { Assets } from "./assets";

export const EXPORT_FORMATS = ["csv", "json", "html", "svg", "png"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
/** What can be written. The profiles are a CSV too, so an ending cannot ask for them. */
export type Exportable = ExportFormat | "profiles";

/** Enough for a full page's width at 300 dots to the inch. */
export const PRINT_ZOOM = 3;
/** A larger matrix is previewed from its overview, which bounds the size of the PNG. */
const MOST_PREVIEW_PAIRS = 250_000;

/** `framing` is what an SVG or PNG shows. Without it, that is the whole matrix in cluster order. */
export async function exportResult(
  result: Result,
  format: Exportable,
  assets: Assets,
  framing?: Framing,
): Promise<Uint8Array> {
  const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
  switch (format) {
    case "csv":
      return encoded((await import("./csv")).resultCsv(result));
    case "profiles":
      return encoded((await import("./profiles-csv")).profilesCsv(result));
    case "json":
      return encoded((await import("../stored/json")).resultJson(result));
    case "svg":
      return encoded((await import("./figure/figure")).drawFigure(result, framing));
    case "png":
      return drawPng(result, assets, PRINT_ZOOM, framing);
    case "html": {
      const { IN_PAGE, storeResult } = await import("../stored/store");
      const script = new TextDecoder().decode(await assets("view.js"));
      const report = storeResult(result, undefined, IN_PAGE);
      return encoded(await (await import("./page")).savedPage(report, script));
    }
  }
}

/** A small picture, for readers of a notebook that have no renderer, such as GitHub. */
export async function previewPng(result: Result, assets: Assets): Promise<Uint8Array> {
  if (result.kind === "study") return drawPng(result, assets, 1);
  const { rows, columns } = result.summary.matrix;
  if (rows * columns <= MOST_PREVIEW_PAIRS) return drawPng(result, assets, 1);
  const details = { ...result.details(), entries: undefined };
  return drawPng({ ...result, details: () => details }, assets, 1);
}

async function drawPng(
  result: Result,
  assets: Assets,
  zoom: number,
  framing?: Framing,
): Promise<Uint8Array> {
  const { drawFigure } = await import("./figure/figure");
  const { rasterise } = await import("./figure/rasterise");
  return rasterise(drawFigure(result, framing), zoom, assets);
}
